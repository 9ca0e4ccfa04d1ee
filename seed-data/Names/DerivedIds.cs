using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace DisEmulator.SeedData;

/// <summary>
/// Ids that follow from the seed and from names alone. Users paste them into policies and tests, so the way that they are
/// derived must never change.
/// </summary>
internal sealed class DerivedIds(int seed, params string[] scope)
{
    private const string Base32 = "abcdefghijklmnopqrstuvwxyz234567";

    /// <summary>It follows from the tenancy's OCID alone, so that a stored tenancy which lists no domain has it too.</summary>
    public static string DefaultDomainOf(string tenancyId) => new DerivedIds(0, tenancyId).Ocid("domain", "Default");

    /// <summary>The ids of what lies inside this thing.</summary>
    public DerivedIds Within(string type, string name) => new(seed, [.. scope, type, name]);

    public string Ocid(string type, string name, string region = "") => $"ocid1.{type}.oc1.{region}.aaaaaaaa{Letters(type, name, 52)}";

    public string Letters(string type, string name, int count) => string.Concat(Hash(type, name).Take(count).Select(b => Base32[b % 32]));

    /// <summary>A key in the form of a random UUID.</summary>
    public string Key(string type, string name)
    {
        var bytes = Hash(type, name).AsSpan(0, 16);
        bytes[6] = (byte)(bytes[6] & 0x0F | 0x40);
        bytes[8] = (byte)(bytes[8] & 0x3F | 0x80);
        return new Guid(bytes, bigEndian: true).ToString();
    }

    public int Number(string type, string name) => Hash(type, name).Take(4).Aggregate(0, (number, b) => number << 8 | b) & int.MaxValue;

    private byte[] Hash(string type, string name) => SHA512.HashData(
        Encoding.UTF8.GetBytes(string.Join('\0', [seed.ToString(CultureInfo.InvariantCulture), .. scope, type, name])));
}
