using System.Security.Cryptography;
using DisEmulator.Gate.Signing;

namespace DisEmulator.Tests.Gate;

public class VerifyingKeyTests
{
    private static readonly RSA _key = RSA.Create(2048);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Only_this_keys_RSA_SHA256_signature_of_this_text_passes_whatever_came_before(bool isKept)
    {
        var (random, verifying) = (new Random(8), new VerifyingKey(_key, isKept));
        using var stranger = RSA.Create(2048);
        for (var round = 0; round < 20; round++)
        {
            var text = new byte[random.Next(1, 400)];
            random.NextBytes(text);
            var signature = Sign(_key, text);
            byte[][] wrong =
            [
                Flipped(signature, random),
                signature[1..],
                [0, .. signature],
                [],
                new byte[signature.Length],
                [.. Enumerable.Repeat((byte)0xFF, signature.Length)],
                Sign(stranger, text),
                _key.SignData(text, HashAlgorithmName.SHA384, RSASignaturePadding.Pkcs1),
                _key.SignData(text, HashAlgorithmName.SHA256, RSASignaturePadding.Pss),
            ];

            Assert.All(wrong, other => Assert.Equal((false, true), (verifying.Verifies(text, other), verifying.Verifies(text, signature))));
            Assert.False(verifying.Verifies(Flipped(text, random), signature));
        }
    }

    [Fact]
    public void Threads_that_share_a_key_each_get_their_own_answer()
    {
        var (verifying, signature) = (new VerifyingKey(_key, isKept: true), Sign(_key, [0]));
        var answers = new bool[2_000];

        Parallel.For(0, answers.Length, new ParallelOptions { MaxDegreeOfParallelism = 8 }, i => answers[i] = verifying.Verifies([(byte)(i % 2)], signature));

        Assert.Equal(answers.Select((_, i) => i % 2 == 0), answers);
    }

    [Fact]
    public void Under_OpenSSL_3_a_context_is_set_up_for_a_key_and_for_nothing_else()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux() && SafeEvpPKeyHandle.OpenSslVersion is >= 0x3000_0000 and < 0x4000_0000, ".NET does not run on OpenSSL 3 here.");
        using var verifier = OpenSslVerifier.For(_key.ExportSubjectPublicKeyInfo());

        Assert.True(OpenSslVerifier.IsAvailable);
        Assert.True(verifier?.Verifies(SHA256.HashData([1]), Sign(_key, [1])));
        Assert.Null(OpenSslVerifier.For([1, 2, 3]));
    }

    private static byte[] Sign(RSA key, byte[] text) => key.SignData(text, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);

    private static byte[] Flipped(byte[] bytes, Random random)
    {
        byte[] copy = [.. bytes];
        copy[random.Next(copy.Length)] ^= (byte)(1 << random.Next(8));
        return copy;
    }
}
