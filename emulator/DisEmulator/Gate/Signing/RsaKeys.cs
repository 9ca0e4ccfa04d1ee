using System.Numerics;
using System.Security.Cryptography;

namespace DisEmulator.Gate.Signing;

/// <summary>Makes and reads the keys that calls are signed with.</summary>
internal static class RsaKeys
{
    private const int Bits = 2 * RandomPrimes.Bits;
    private const int Exponent = 65537;

    /// <summary>A new private key, in PEM.</summary>
    public static string Generate()
    {
        using var rsa = OpenSslVerifier.IsAvailable ? RSA.Create(FromRandomPrimes()) : RSA.Create(Bits);
        return rsa.ExportRSAPrivateKeyPem() + "\n";
    }

    /// <summary>Reads a public or a private key.</summary>
    public static RSA Import(string pem)
    {
        var rsa = RSA.Create();
        rsa.ImportFromPem(pem);
        return rsa;
    }

    private static RSAParameters FromRandomPrimes()
    {
        var (p, q) = (NextFactor(), NextFactor());
        var d = Inverse(Exponent, (p - 1) * (q - 1) / BigInteger.GreatestCommonDivisor(p - 1, q - 1));
        return new RSAParameters
        {
            Modulus = Bytes(p * q, Bits),
            Exponent = Bytes(Exponent, 24),
            D = Bytes(d, Bits),
            P = Bytes(p, Bits / 2),
            Q = Bytes(q, Bits / 2),
            DP = Bytes(d % (p - 1), Bits / 2),
            DQ = Bytes(d % (q - 1), Bits / 2),
            InverseQ = Bytes(Inverse(q, p), Bits / 2),
        };
    }

    // The exponent has an inverse only if it does not divide the factor less one.
    private static BigInteger NextFactor() => RandomPrimes.Next() is var prime && prime % Exponent != 1 ? prime : NextFactor();

    /// <summary>By Euclid's extended algorithm.</summary>
    private static BigInteger Inverse(BigInteger value, BigInteger modulus)
    {
        var (rest, nextRest, factor, nextFactor) = (modulus, value, BigInteger.Zero, BigInteger.One);
        while (!nextRest.IsZero)
        {
            var (quotient, remainder) = BigInteger.DivRem(rest, nextRest);
            (rest, nextRest, factor, nextFactor) = (nextRest, remainder, nextFactor, factor - (quotient * nextFactor));
        }

        return (factor + modulus) % modulus;
    }

    private static byte[] Bytes(BigInteger value, int bits)
    {
        var bytes = value.ToByteArray(isUnsigned: true, isBigEndian: true);
        return [.. new byte[(bits / 8) - bytes.Length], .. bytes];
    }
}
