using System.Numerics;
using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace DisEmulator.Gate.Signing;

/// <summary>Random primes from OpenSSL. Use it only where <see cref="OpenSslVerifier.IsAvailable"/>.</summary>
internal static partial class OpenSslPrimes
{
    /// <summary>Its two highest bits are set, so the product of two has twice as many bits.</summary>
    public static BigInteger Next(int bits)
    {
        var number = BN_new();
        try
        {
            var bytes = new byte[bits / 8];
            return number != 0 && BN_generate_prime_ex(number, bits, safe: 0, add: 0, remainder: 0, callback: 0) == 1 && BN_bn2binpad(number, bytes, bytes.Length) > 0
                ? new BigInteger(bytes, isUnsigned: true, isBigEndian: true)
                : throw new CryptographicException("OpenSSL could not generate a prime.");
        }
        finally
        {
            BN_clear_free(number);
        }
    }

    [LibraryImport(OpenSslVerifier.Library)]
    private static partial nint BN_new();

    [LibraryImport(OpenSslVerifier.Library)]
    private static partial void BN_clear_free(nint number);

    [LibraryImport(OpenSslVerifier.Library)]
    private static partial int BN_generate_prime_ex(nint number, int bits, int safe, nint add, nint remainder, nint callback);

    [LibraryImport(OpenSslVerifier.Library)]
    private static partial int BN_bn2binpad(nint number, Span<byte> bytes, int length);
}
