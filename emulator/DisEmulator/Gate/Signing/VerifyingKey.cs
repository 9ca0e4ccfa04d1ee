using System.Collections.Concurrent;
using System.Security.Cryptography;

namespace DisEmulator.Gate.Signing;

/// <summary>A public key that verifies RSA-SHA256 signatures, on any number of threads at once.</summary>
/// <param name="key">It stays its owner's to dispose.</param>
/// <param name="isKept">Whether it will verify many, so that setting OpenSSL up for it pays.</param>
internal sealed class VerifyingKey(RSA key, bool isKept)
{
    private readonly ConcurrentQueue<OpenSslVerifier>? _idle = isKept && OpenSslVerifier.IsAvailable ? [] : null;

    public bool Verifies(ReadOnlySpan<byte> text, ReadOnlySpan<byte> signature)
    {
        Span<byte> hash = stackalloc byte[SHA256.HashSizeInBytes];
        SHA256.HashData(text, hash);
        if (_idle is null || (_idle.TryDequeue(out var idle) ? idle : OpenSslVerifier.For(key.ExportSubjectPublicKeyInfo())) is not { } verifier)
        {
            return key.VerifyHash(hash, signature, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        }

        var isValid = verifier.Verifies(hash, signature);
        _idle.Enqueue(verifier);
        return isValid;
    }
}
