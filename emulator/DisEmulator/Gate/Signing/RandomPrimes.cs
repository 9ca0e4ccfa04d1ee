using System.Numerics;
using System.Security.Cryptography;

namespace DisEmulator.Gate.Signing;

/// <summary>
/// Primes of 1,024 bits for RSA keys. OpenSSL 3 tests each of its own primes 64 times, as if an enemy had chosen it, which made its
/// keys three quarters of a first start. For random candidates, FIPS 186-4 (appendix C.3) asks for five rounds.
/// </summary>
internal static class RandomPrimes
{
    public const int Bits = 1024;

    private const int Rounds = 5;
    private const int CandidatesInSieve = 2048;

    private static readonly int[] _smallPrimes = OddPrimesBelow(1 << 14);

    /// <summary>Its two highest bits are set, so the product of two has twice as many bits.</summary>
    public static BigInteger Next()
    {
        while (true)
        {
            var first = RandomBelow(Bits - 3) | (new BigInteger(3) << (Bits - 2)) | 3;
            var hasSmallFactor = Sieve(first);
            for (var at = 0; at < CandidatesInSieve; at++)
            {
                if (!hasSmallFactor[at] && first + (4 * at) is var candidate && PassesMillerRabin(candidate))
                {
                    return candidate;
                }
            }
        }
    }

    /// <summary>For a number that leaves 3 when divided by 4, a round is one power, which must be 1 or -1.</summary>
    private static bool PassesMillerRabin(BigInteger number) => Enumerable.Range(0, Rounds)
        .All(_ => OpenSslNumber.ModPow(RandomBelow(Bits - 1) + 2, number >> 1, number) is var power && (power.IsOne || power == number - 1));

    /// <summary>For every fourth number from the first.</summary>
    private static bool[] Sieve(BigInteger first)
    {
        var hasSmallFactor = new bool[CandidatesInSieve];
        foreach (var prime in _smallPrimes)
        {
            var distance = prime - (int)(first % prime);
            while (distance % 4 != 0)
            {
                distance += prime;
            }

            for (var at = distance / 4 % prime; at < CandidatesInSieve; at += prime)
            {
                hasSmallFactor[at] = true;
            }
        }

        return hasSmallFactor;
    }

    private static BigInteger RandomBelow(int bits) => new BigInteger(RandomNumberGenerator.GetBytes(Bits / 8), isUnsigned: true) >> (Bits - bits);

    private static int[] OddPrimesBelow(int limit)
    {
        List<int> primes = [];
        var isMultiple = new bool[limit];
        for (var number = 3; number < limit; number += 2)
        {
            if (isMultiple[number])
            {
                continue;
            }

            primes.Add(number);
            for (var multiple = number * number; multiple < limit; multiple += number)
            {
                isMultiple[multiple] = true;
            }
        }

        return [.. primes];
    }
}
