using System.Globalization;
using System.Numerics;

namespace DisEmulator.Rows.Expressions.Managed;

/// <summary>A decimal number of any size: <c>Unscaled</c> divided by ten to the power of <c>Scale</c>.</summary>
internal readonly record struct BigDecimal(BigInteger Unscaled, int Scale)
{
    // Enough for every double, and small enough that no text makes a number that is slow to work with.
    private const int MostDigits = 1_000;

    public int Precision => Digits.Length;

    private string Digits => BigInteger.Abs(Unscaled).ToString(CultureInfo.InvariantCulture);

    /// <summary>From digits with an optional sign, point and exponent. Null for any other text, and for a huge number.</summary>
    public static BigDecimal? Parse(ReadOnlySpan<char> text)
    {
        var (mark, exponent) = (text.IndexOfAny('e', 'E'), 0);
        if (mark >= 0 && !int.TryParse(text[(mark + 1)..], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out exponent))
        {
            return null;
        }

        var signed = mark < 0 ? text : text[..mark];
        var number = signed is ['+' or '-', .. var rest] ? rest : signed;
        var point = number.IndexOf('.');
        var digits = point < 0 ? number : string.Concat(number[..point], number[(point + 1)..]);
        var scale = (point < 0 ? 0L : digits.Length - point) - exponent;
        if (digits.Length is 0 or > MostDigits || digits.ContainsAnyExceptInRange('0', '9') || scale < -MostDigits)
        {
            return null;
        }

        var unscaled = digits.Length < 19 ? long.Parse(digits, CultureInfo.InvariantCulture) : BigInteger.Parse(digits, CultureInfo.InvariantCulture);
        return scale > 2 * MostDigits ? default(BigDecimal) : new BigDecimal(signed[0] == '-' ? -unscaled : unscaled, (int)scale);
    }

    /// <summary>The result with this many places, rounded half away from zero. Null for a divisor of zero.</summary>
    public static BigDecimal? Calculate(string symbol, BigDecimal left, BigDecimal right, int places)
    {
        var scale = Math.Max(left.Scale, right.Scale);
        var (a, b) = (left.Round(scale).Unscaled, right.Round(scale).Unscaled);
        return symbol switch
        {
            "+" => new BigDecimal(a + b, scale).Round(places),
            "-" => new BigDecimal(a - b, scale).Round(places),
            "*" => new BigDecimal(a * b, 2 * scale).Round(places),
            _ when b.IsZero => null,
            "%" => new BigDecimal(a % b, scale).Round(places),
            "DIV" => new BigDecimal(a / b, 0),
            _ => new BigDecimal(a * BigInteger.Pow(10, places + 1) / b, places + 1).Round(places),
        };
    }

    public BigDecimal Round(int places, MidpointRounding mode = MidpointRounding.AwayFromZero)
    {
        if (places >= Scale)
        {
            return new(Unscaled * BigInteger.Pow(10, places - Scale), places);
        }

        var unit = BigInteger.Pow(10, Scale - places);
        var (kept, rest) = BigInteger.DivRem(Unscaled, unit);
        var half = (2 * BigInteger.Abs(rest)).CompareTo(unit);
        var goesAway = mode != MidpointRounding.ToZero && (half > 0 || (half == 0 && (mode == MidpointRounding.AwayFromZero || !kept.IsEven)));
        return new(goesAway ? kept + Unscaled.Sign : kept, places);
    }

    /// <summary>Without an exponent.</summary>
    public override string ToString()
    {
        var digits = Scale <= 0 ? Round(0).Digits : Digits.PadLeft(Scale + 1, '0');
        return (Unscaled.Sign < 0 ? "-" : "") + (Scale <= 0 ? digits : digits.Insert(digits.Length - Scale, "."));
    }

    /// <summary>As Java writes it: with an exponent if it is less than a millionth.</summary>
    public string ToJavaString()
    {
        var (digits, exponent) = (Digits, Precision - 1 - Scale);
        return exponent >= -6 ? ToString() : $"{(Unscaled.Sign < 0 ? "-" : "")}{(digits.Length > 1 ? digits.Insert(1, ".") : digits)}E{exponent}";
    }
}
