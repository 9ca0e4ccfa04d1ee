using System.Security.Cryptography;

namespace DisEmulator.Gate.Signing;

/// <summary>Makes and reads the keys that calls are signed with.</summary>
internal static class RsaKeys
{
    /// <summary>A new private key, in PEM.</summary>
    public static string Generate()
    {
        using var rsa = RSA.Create(2048);
        return rsa.ExportRSAPrivateKeyPem() + "\n";
    }

    /// <summary>Reads a public or a private key.</summary>
    public static RSA Import(string pem)
    {
        var rsa = RSA.Create();
        rsa.ImportFromPem(pem);
        return rsa;
    }
}
