using System.Security.Cryptography;
using DisEmulator.Gate.Signing;
using DisEmulator.SeedData;
using DisEmulator.Store;

namespace DisEmulator.Seeding;

/// <summary>Gives a tenancy its private key: the one that clients may already hold, or else a new one.</summary>
internal sealed class KeyRing(DocumentStore store, DataDirectory data, Func<string> newKey)
{
    public string New() => newKey();

    public string For(string tenancyId, string tenancyName) => InUse(tenancyId, tenancyName) ?? newKey();

    /// <summary>Each on a thread of its own, since a new key takes long.</summary>
    public Task<string>[] Begin(IEnumerable<ScenarioTenancy> tenancies) => [.. tenancies.Select(tenancy => Task.Run(() => For(tenancy.Id, tenancy.Name)))];

    /// <summary>From the store or the data directory.</summary>
    public string? InUse(string tenancyId, string tenancyName) =>
        SigningKeys.In(store.State, tenancyId) ?? ReadFile(SigningKeys.FileOf(data, tenancyId, tenancyName));

    private static string? ReadFile(string file)
    {
        try
        {
            var pem = File.Exists(file) ? File.ReadAllText(file).Replace(SigningKeys.FileLabel, "", StringComparison.Ordinal) : null;
            using var readable = pem is null ? null : RsaKeys.Import(pem);
            return pem?.Contains("PRIVATE KEY", StringComparison.Ordinal) == true ? pem : null;
        }
        catch (Exception e) when (e is ArgumentException or CryptographicException)
        {
            return null;
        }
    }
}
