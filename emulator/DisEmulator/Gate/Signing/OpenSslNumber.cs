using System.Numerics;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Microsoft.Win32.SafeHandles;

namespace DisEmulator.Gate.Signing;

/// <summary>One of OpenSSL's big numbers, whose powers are far faster than .NET's. Use it only where <see cref="OpenSslVerifier.IsAvailable"/>.</summary>
internal sealed partial class OpenSslNumber() : SafeHandleZeroOrMinusOneIsInvalid(ownsHandle: true)
{
    /// <summary>As <see cref="BigInteger.ModPow"/>, for numbers that are not negative and an odd modulus.</summary>
    public static BigInteger ModPow(BigInteger value, BigInteger exponent, BigInteger modulus)
    {
        using OpenSslNumber result = Of(0), a = Of(value), p = Of(exponent), m = Of(modulus);
        var bytes = new byte[modulus.GetByteCount(isUnsigned: true)];
        var scratch = BN_CTX_new();
        var isDone = scratch != 0 && BN_mod_exp_mont_consttime(result, a, p, m, scratch, 0) == 1 && BN_bn2lebinpad(result, bytes, bytes.Length) > 0;
        BN_CTX_free(scratch);
        return isDone ? new BigInteger(bytes, isUnsigned: true) : throw new CryptographicException("OpenSSL could not raise a number to a power.");
    }

    protected override bool ReleaseHandle()
    {
        BN_clear_free(handle);
        return true;
    }

    private static OpenSslNumber Of(BigInteger value)
    {
        var bytes = value.ToByteArray(isUnsigned: true);
        return BN_lebin2bn(bytes, bytes.Length, 0) is { IsInvalid: false } number ? number : throw new CryptographicException("OpenSSL could not hold a number.");
    }

    [LibraryImport(OpenSslVerifier.Library)]
    private static partial OpenSslNumber BN_lebin2bn(ReadOnlySpan<byte> bytes, int length, nint reused);

    [LibraryImport(OpenSslVerifier.Library)]
    private static partial int BN_bn2lebinpad(OpenSslNumber number, Span<byte> bytes, int length);

    [LibraryImport(OpenSslVerifier.Library)]
    private static partial void BN_clear_free(nint number);

    [LibraryImport(OpenSslVerifier.Library)]
    private static partial nint BN_CTX_new();

    [LibraryImport(OpenSslVerifier.Library)]
    private static partial void BN_CTX_free(nint scratch);

    [LibraryImport(OpenSslVerifier.Library)]
    private static partial int BN_mod_exp_mont_consttime(OpenSslNumber result, OpenSslNumber value, OpenSslNumber exponent, OpenSslNumber modulus, nint scratch, nint montgomery);
}
