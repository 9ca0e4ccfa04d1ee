using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Microsoft.Win32.SafeHandles;

namespace DisEmulator.Gate.Signing;

/// <summary>
/// An OpenSSL context that is set up once to verify RSA-SHA256 with one key, for one thread at a time. .NET sets one up for
/// each signature, which under OpenSSL 3 adds a third to its cost. No result is remembered.
/// </summary>
internal sealed partial class OpenSslVerifier() : SafeHandleZeroOrMinusOneIsInvalid(ownsHandle: true)
{
    public const string Library = "libcrypto.so.3";

    private const int Pkcs1Padding = 1;
    private const int Success = 1;

    /// <summary>Whether .NET itself runs on OpenSSL 3 here, so that no second library is loaded.</summary>
    public static bool IsAvailable { get; } = OperatingSystem.IsLinux() && SafeEvpPKeyHandle.OpenSslVersion >> 28 == 3 && NativeLibrary.TryLoad(Library, out _);

    /// <summary>Null if OpenSSL will not set it up.</summary>
    /// <param name="publicKey">A SubjectPublicKeyInfo.</param>
    public static unsafe OpenSslVerifier? For(byte[] publicKey)
    {
        nint key;
        fixed (byte* start = publicKey)
        {
            var position = start;
            key = d2i_PUBKEY(0, &position, publicKey.Length);
        }

        // The context takes a reference of its own to the key.
        var verifier = EVP_PKEY_CTX_new(key, 0);
        EVP_PKEY_free(key);
        if (!verifier.IsInvalid && Succeeded(EVP_PKEY_verify_init(verifier))
            && Succeeded(EVP_PKEY_CTX_set_rsa_padding(verifier, Pkcs1Padding)) && Succeeded(EVP_PKEY_CTX_set_signature_md(verifier, EVP_sha256())))
        {
            return verifier;
        }

        ERR_clear_error();
        verifier.Dispose();
        return null;
    }

    public bool Verifies(ReadOnlySpan<byte> hash, ReadOnlySpan<byte> signature) =>
        Succeeded(EVP_PKEY_verify(this, signature, signature.Length, hash, hash.Length));

    protected override bool ReleaseHandle()
    {
        EVP_PKEY_CTX_free(handle);
        return true;
    }

    // An error left on the thread's queue would be blamed on its next use of OpenSSL, such as a TLS handshake.
    private static bool Succeeded(int result)
    {
        if (result != Success)
        {
            ERR_clear_error();
        }

        return result == Success;
    }

    [LibraryImport(Library)]
    private static unsafe partial nint d2i_PUBKEY(nint reused, byte** position, nint length);

    [LibraryImport(Library)]
    private static partial void EVP_PKEY_free(nint key);

    [LibraryImport(Library)]
    private static partial OpenSslVerifier EVP_PKEY_CTX_new(nint key, nint engine);

    [LibraryImport(Library)]
    private static partial void EVP_PKEY_CTX_free(nint context);

    [LibraryImport(Library)]
    private static partial int EVP_PKEY_verify_init(OpenSslVerifier context);

    [LibraryImport(Library)]
    private static partial int EVP_PKEY_CTX_set_rsa_padding(OpenSslVerifier context, int padding);

    [LibraryImport(Library)]
    private static partial int EVP_PKEY_CTX_set_signature_md(OpenSslVerifier context, nint digest);

    [LibraryImport(Library)]
    private static partial nint EVP_sha256();

    [LibraryImport(Library)]
    private static partial int EVP_PKEY_verify(OpenSslVerifier context, ReadOnlySpan<byte> signature, nint signatureLength, ReadOnlySpan<byte> hash, nint hashLength);

    [LibraryImport(Library)]
    private static partial void ERR_clear_error();
}
