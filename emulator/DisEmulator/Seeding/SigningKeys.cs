using System.IO.Hashing;
using System.Text;
using DisEmulator.Calls;
using DisEmulator.Gate.Signing;
using DisEmulator.Identity;
using DisEmulator.SeedData;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Seeding;

/// <summary>The key pair that a tenancy's scenario users share, because making one takes longer than a whole start.</summary>
internal static class SigningKeys
{
    /// <summary>In the global scope, under its tenancy's OCID.</summary>
    public const string Kind = "signingKey";

    public const string FileLabel = "OCI_API_KEY\n";

    /// <summary>A key file's text. The OCI CLI warns on every call unless it ends in this label.</summary>
    public static string Labelled(string pem) => pem + FileLabel;

    public static string? In(StoreState state, string tenancyId) => state.Set(Kind).Find(tenancyId)?.ReadHidden().Text("privateKey");

    public static string FileOf(DataDirectory data, string tenancyId, string tenancyName)
    {
        var label = string.Concat(tenancyName.Where(char.IsAsciiLetterOrDigit).Take(30));
        return Path.Combine(data.Path, "oci", $"{label}-{Convert.ToHexStringLower(XxHash64.Hash(Encoding.UTF8.GetBytes(tenancyId)))}.pem");
    }

    /// <summary>Gives each user an API key: their own, or this one.</summary>
    public static void Add(Work work, ScenarioTenancy tenancy, string privateKey)
    {
        using var shared = RsaKeys.Import(privateKey);
        JsonArray users = [];
        foreach (var user in tenancy.Users)
        {
            using var own = user.PublicKey is null ? null : RsaKeys.Import(user.PublicKey);
            var key = work.Transaction.Put(ApiKeys.New(work, work.State.Set(IdentityKinds.User).Find(user.Id)!, own ?? shared));
            users.Add((JsonNode)new JsonObject { ["id"] = user.Id, ["fingerprint"] = key.Identifier, ["hasOwnKey"] = own is not null });
        }

        work.Transaction.Put(new Document
        {
            Kind = Kind,
            Scope = Document.Global,
            Key = tenancy.Id,
            TenancyId = tenancy.Id,
            Json = new JsonObject { ["administrator"] = tenancy.FirstAdministrator.Id, ["users"] = users }.ToUtf8(),
            Hidden = new JsonObject { ["privateKey"] = privateKey }.ToUtf8(),
        });
    }
}
