using System.Buffers.Binary;
using System.Numerics;
using System.Security.Cryptography;

namespace DisEmulator.Rows.Expressions.Managed;

internal static class Sha2
{
    private static readonly int[] _primes = [.. Enumerable.Range(2, 310).Where(n => Enumerable.Range(2, n - 2).All(divisor => n % divisor != 0))];

    // FIPS 180-4 takes them from the fractions of the primes' cube roots.
    private static readonly uint[] _rounds = [.. _primes.Select(prime => (uint)(Math.Cbrt(prime) % 1 * (1L << 32)))];

    /// <summary>Null for a length that SHA-2 does not have.</summary>
    public static string? Hash(byte[] bytes, int bits) => bits switch
    {
        224 => Sha224(bytes),
        0 or 256 => Convert.ToHexStringLower(SHA256.HashData(bytes)),
        384 => Convert.ToHexStringLower(SHA384.HashData(bytes)),
        512 => Convert.ToHexStringLower(SHA512.HashData(bytes)),
        _ => null,
    };

    // Neither .NET nor DuckDB has this one.
    private static string Sha224(byte[] bytes)
    {
        uint[] state = [0xc1059ed8, 0x367cd507, 0x3070dd17, 0xf70e5939, 0xffc00b31, 0x68581511, 0x64f98fa7, 0xbefa4fa4];
        byte[] padded = [.. bytes, 0x80, .. new byte[8 + ((55 - bytes.Length) & 63)]];
        BinaryPrimitives.WriteInt64BigEndian(padded.AsSpan(^8), bytes.Length * 8L);
        var words = new uint[64];
        for (var block = 0; block < padded.Length; block += 64)
        {
            var (a, b, c, d, e, f, g, h) = (state[0], state[1], state[2], state[3], state[4], state[5], state[6], state[7]);
            for (var i = 0; i < 64; i++)
            {
                words[i] = i < 16
                    ? BinaryPrimitives.ReadUInt32BigEndian(padded.AsSpan(block + (4 * i)))
                    : words[i - 16] + (Mix(words[i - 15], 7, 18) ^ (words[i - 15] >> 3)) + words[i - 7] + (Mix(words[i - 2], 17, 19) ^ (words[i - 2] >> 10));
                var first = h + (Mix(e, 6, 11) ^ BitOperations.RotateRight(e, 25)) + ((e & f) ^ (~e & g)) + _rounds[i] + words[i];
                var second = (Mix(a, 2, 13) ^ BitOperations.RotateRight(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
                (h, g, f, e, d, c, b, a) = (g, f, e, d + first, c, b, a, first + second);
            }

            state = [.. state.Zip([a, b, c, d, e, f, g, h], (old, added) => old + added)];
        }

        return string.Concat(state.Take(7).Select(word => $"{word:x8}"));
    }

    private static uint Mix(uint word, int first, int second) => BitOperations.RotateRight(word, first) ^ BitOperations.RotateRight(word, second);
}
