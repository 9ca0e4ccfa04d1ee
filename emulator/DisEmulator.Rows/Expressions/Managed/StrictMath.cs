namespace DisEmulator.Rows.Expressions.Managed;

/// <summary>Java fixes the method by which EXP is worked out, and its last digit often differs from the C library's.</summary>
internal static class StrictMath
{
    private const double Ln2High = 6.93147180369123816490e-01;
    private const double Ln2Low = 1.90821492927058770002e-10;

    private static readonly double[] _series =
        [4.13813679705723846039e-08, -1.65339022054652515390e-06, 6.61375632143793436117e-05, -2.77777777770155933842e-03, 1.66666666666666019037e-01];

    /// <summary>It takes out a whole power of two, and approximates the rest by a ratio of polynomials.</summary>
    public static double Exp(double x)
    {
        if (Math.Abs(x) is not (> 4e-9 and < 746))
        {
            return Math.Exp(x);
        }

        var twos = (int)Math.Round(x / Math.Log(2), MidpointRounding.AwayFromZero);
        var (high, low) = (x - (twos * Ln2High), twos * Ln2Low);
        var rest = high - low;
        var correction = rest - _series.Aggregate(0.0, (sum, term) => rest * rest * (term + sum));
        return Math.ScaleB(1 - (low - (rest * correction / (2 - correction)) - high), twos);
    }
}
