using System.Globalization;
using System.Numerics;

namespace DisEmulator.Rows.Expressions.Managed;

/// <summary>Doubles and floats as Java writes them: <c>1.0</c>, and from ten million on or below a thousandth <c>1.0E7</c>.</summary>
internal static class FloatingText
{
    public static string Of(double number) => Write(number, number.ToString("R", CultureInfo.InvariantCulture), 53);

    public static string Of(float number) => Write(number, number.ToString("R", CultureInfo.InvariantCulture), 24);

    /// <summary>The length of DuckDB's text for a double if that is also Java's, and else 0.</summary>
    public static int Plain(ReadOnlySpan<byte> text)
    {
        var digits = text is [(byte)'-', .. var rest] ? rest : text;
        return digits.IndexOf((byte)'.') is > 0 and <= 7 && !digits.Contains((byte)'e') && !digits.StartsWith("0.000"u8) ? text.Length : 0;
    }

    /// <summary>From DuckDB's text or Java's.</summary>
    public static double Parse(string text) => text switch
    {
        "inf" => double.PositiveInfinity,
        "-inf" => double.NegativeInfinity,
        _ => double.Parse(text, CultureInfo.InvariantCulture),
    };

    /// <summary>With enough of the binary value's digits to decide any rounding.</summary>
    public static BigDecimal Exact(double number) => BigDecimal.Parse(number.ToString("E60", CultureInfo.InvariantCulture))!.Value;

    private static string Write(double number, string shortest, int bits)
    {
        if (!double.IsFinite(number) || number == 0)
        {
            return number == 0 ? shortest + ".0" : shortest;
        }

        var exact = double.IsInteger(number) && Math.Abs(number) < long.MaxValue ? Whole(number, bits) : Fraction(number, BigDecimal.Parse(shortest)!.Value, bits);
        var (sign, exponent) = (number < 0 ? "-" : "", exact.Precision - 1 - exact.Scale);
        if (exponent is >= -3 and < 7)
        {
            return exact.Round(Math.Max(1, exact.Scale)).ToString();
        }

        var digits = exact.Unscaled.ToString(CultureInfo.InvariantCulture).TrimStart('-').TrimEnd('0').PadRight(2, '0');
        return $"{sign}{digits.Insert(1, ".")}E{exponent}";
    }

    // Below a power of two the next number is only half as far, and Java keeps within that distance on both sides.
    private static BigDecimal Fraction(double number, BigDecimal shortest, int bits)
    {
        if (!double.IsPow2(Math.Abs(number)))
        {
            return shortest;
        }

        var exact = Exact(number);
        var error = shortest.Round(exact.Scale).Unscaled - exact.Unscaled;
        return BigInteger.Abs(error) << (bits + 1) < BigInteger.Abs(exact.Unscaled) ? shortest : exact.Round(shortest.Scale + 1);
    }

    // Before version 19, Java writes more digits of a large whole number than are needed to tell it from its neighbours.
    private static BigDecimal Whole(double number, int bits) =>
        new BigDecimal((long)number, 0).Round(-(int)(Math.Max(0, Math.ILogB(number) - bits - 1) * Math.Log10(2)));
}
