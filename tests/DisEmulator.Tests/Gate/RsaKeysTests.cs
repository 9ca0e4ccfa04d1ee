using System.Numerics;
using System.Security.Cryptography;
using DisEmulator.Gate.Signing;

namespace DisEmulator.Tests.Gate;

public sealed class RsaKeysTests
{
    [Fact]
    public void Each_new_key_is_another_whole_key_of_2048_bits()
    {
        using var first = RsaKeys.Import(RsaKeys.Generate());
        using var second = RsaKeys.Import(RsaKeys.Generate());
        var key = first.ExportParameters(includePrivateParameters: true);
        var (n, p, q, d) = (Number(key.Modulus), Number(key.P), Number(key.Q), Number(key.D));

        Assert.Equal((2048, 65537, n), (n.GetBitLength(), (int)Number(key.Exponent), p * q));
        Assert.Equal(BigInteger.One, BigInteger.GreatestCommonDivisor(n, Number(second.ExportParameters(false).Modulus)));
        Assert.All([p, q], factor => Assert.All([2, 3, 5, 7], witness => Assert.True(BigInteger.ModPow(witness, factor - 1, factor).IsOne)));
        Assert.Equal(8430, BigInteger.ModPow(BigInteger.ModPow(8430, 65537, n), d, n));
        Assert.Equal((d % (p - 1), d % (q - 1), BigInteger.One), (Number(key.DP), Number(key.DQ), Number(key.InverseQ) * q % p));

        var signature = first.SignData("text"u8, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        Assert.True(first.VerifyData("text"u8, signature, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1));
    }

    private static BigInteger Number(byte[]? bytes) => new(bytes, isUnsigned: true, isBigEndian: true);
}
