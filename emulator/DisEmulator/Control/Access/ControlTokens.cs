using System.Security.Cryptography;
using System.Text;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Control.Access;

/// <summary>Makes and compares bearer tokens.</summary>
internal static class ControlTokens
{
    /// <summary>In the global scope, under the token's hash: the token itself is never stored.</summary>
    public const string Kind = "scopedToken";

    /// <summary>What <see cref="Parse"/> takes.</summary>
    public const string Form = "ASCII letters, digits and punctuation without spaces";

    private const string ScopedPrefix = "scoped-";

    /// <summary>Null for a text that no header could carry.</summary>
    public static string? Parse(string text) => text.Length > 0 && !text.AsSpan().ContainsAnyExceptInRange('!', '~') ? text : null;

    public static string New() => RandomNumberGenerator.GetHexString(40, lowercase: true);

    /// <summary>Takes the same time wherever the two differ, and whatever the right one's length.</summary>
    public static bool AreEqual(string one, string other) => CryptographicOperations.FixedTimeEquals(Hash(one), Hash(other));

    /// <summary>A token that opens these tenancies alone. It outlives their reset, and goes with the first of them.</summary>
    public static string Issue(Transaction transaction, IReadOnlyList<string> tenancyIds)
    {
        var token = ScopedPrefix + New();
        transaction.Put(new Document
        {
            Kind = Kind,
            Scope = Document.Global,
            Key = Convert.ToHexStringLower(Hash(token)),
            TenancyId = tenancyIds[0],
            Json = new JsonObject { ["tenancyIds"] = tenancyIds.ToJsonArray() }.ToUtf8(),
        });
        return token;
    }

    public static bool LooksScoped(string token) => token.StartsWith(ScopedPrefix, StringComparison.Ordinal);

    public static ControlScope? ScopeOf(StoreState state, string token) =>
        state.Set(Kind).Find(Convert.ToHexStringLower(Hash(token))) is { } issued ? new ControlScope([.. issued.Read().Texts("tenancyIds")]) : null;

    private static byte[] Hash(string token) => SHA256.HashData(Encoding.UTF8.GetBytes(token));
}
