using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;

namespace DisEmulator.SeedData;

/// <summary>What the cloud's Identity service accepts. A scenario and a call of the API are held to the same rules.</summary>
internal static class IdentityRules
{
    public const int MaxUsers = 1_000_000;
    public const int MaxGroups = 100_000;
    public const int MaxGroupsOfUser = 5000;
    public const int MaxDomains = 200;
    public const int MaxAddresses = 1000;
    public const int MaxDescription = 400;
    public const int MaxDefinedTags = 64;
    public const int MaxTagValue = 256;

    private const int MaxTagName = 100;
    private const int MinKeyBits = 2048;
    private const int MaxKeyBits = 16_384;

    /// <summary>Of a group or a dynamic group. Identity domains take any characters, and directories bring long names.</summary>
    public static NameRule GroupName { get; } = new(3000, null);

    /// <summary>An RSA public key in either PEM form, written again in the usual one. A message never repeats the key.</summary>
    /// <param name="pem">The user's text.</param>
    /// <param name="what">How a message names that text.</param>
    public static Found<string> PublicKey(string pem, string what)
    {
        if (pem.Contains("PRIVATE KEY", StringComparison.Ordinal))
        {
            return new(null, "this is a private key; give its public half, from `openssl rsa -pubout -in KEY.pem`");
        }

        try
        {
            using var key = RSA.Create();
            key.ImportFromPem(pem);
            return key.KeySize switch
            {
                < MinKeyBits => new(null, $"the key has {key.KeySize} bits; the cloud needs at least {MinKeyBits}"),
                > MaxKeyBits => new(null, $"the key has {key.KeySize} bits; the limit is {MaxKeyBits}"),
                _ => new(key.ExportSubjectPublicKeyInfoPem(), null),
            };
        }
        catch (Exception e) when (e is ArgumentException or CryptographicException)
        {
            return new(null, $"{what} must be the text of one RSA key, from `-----BEGIN PUBLIC KEY-----` to its END line");
        }
    }

    /// <summary>One IP address or a CIDR block.</summary>
    public static Found<string> Address(string text)
    {
        // The framework also reads "10.1" and "010.0.0.1", as addresses that their author is unlikely to mean.
        var host = text.Split('/')[0];
        var valid = IPAddress.TryParse(host, out var address) && (host == text || IPNetwork.TryParse(text, out _)) &&
            (address.AddressFamily == AddressFamily.InterNetworkV6 ? !host.AsSpan().ContainsAny('%', '[') : address.ToString() == host);
        return valid ? new(text, null) : new(null, $"{Wording.Quote(text)} is not an IP address or a CIDR block such as `192.0.2.0/24`");
    }

    public static string? TagNameFault(string name) => name.Length is > 0 and <= MaxTagName && name.All(c => c is > ' ' and <= '~' and not '.')
        ? null
        : $"{Wording.Quote(name)} cannot be a tag namespace or key: use 1 to {MaxTagName} ASCII characters without periods or spaces";
}
