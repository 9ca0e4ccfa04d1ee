using System.Globalization;
using System.Text.RegularExpressions;

namespace DisEmulator.Rows.Expressions.Managed;

/// <summary>What Spark accepts as a number or a truth value, rewritten so that DuckDB reads the same value. Null for any other text.</summary>
internal static partial class NumberReading
{
    private const int LongestPlain = 30;

    public static int PlainWhole(ReadOnlySpan<byte> text) => Point(text);

    public static int PlainNumber(ReadOnlySpan<byte> text) => Point(text) > 0 ? text.Length : 0;

    public static int PlainBoolean(ReadOnlySpan<byte> text) => text.SequenceEqual("true"u8) || text.SequenceEqual("false"u8) ? text.Length : 0;

    /// <summary>Without the spaces and control characters around it.</summary>
    public static string Trim(string text)
    {
        var first = text.AsSpan().IndexOfAnyExceptInRange('\0', ' ');
        return first < 0 ? "" : text[first..(text.AsSpan().LastIndexOfAnyExceptInRange('\0', ' ') + 1)];
    }

    /// <summary>A fraction is cut off, and an exponent is refused.</summary>
    public static string? Whole(string text) =>
        WholePattern().Match(Trim(text)) is { Success: true } match ? $"{match.Groups["minus"]}{match.Groups["digits"].Value.TrimStart('0').PadLeft(1, '0')}" : null;

    public static string? Floating(string text)
    {
        var trimmed = Trim(text);
        return FloatingPattern().Match(trimmed) is { Success: true } match ? match.Groups["number"].Value.TrimStart('+') : trimmed.ToUpperInvariant() switch
        {
            "INF" or "+INF" or "INFINITY" or "+INFINITY" => "Infinity",
            "-INF" or "-INFINITY" => "-Infinity",
            "NAN" => "NaN",
            _ => trimmed is "+NaN" or "-NaN" ? "NaN" : null,
        };
    }

    /// <summary>One more place than any decimal has is enough to round it.</summary>
    public static string? Decimal(string text) =>
        BigDecimal.Parse(Trim(text)) is { } number && number.Precision - number.Scale <= DecimalType.MaxPrecision
            ? number.Round(Math.Min(number.Scale, DecimalType.MaxPrecision + 1), MidpointRounding.ToZero).ToString()
            : null;

    public static string? Boolean(string text) => Trim(text).ToUpperInvariant() switch
    {
        "T" or "TRUE" or "Y" or "YES" or "1" => "true",
        "F" or "FALSE" or "N" or "NO" or "0" => "false",
        _ => null,
    };

    public static int Integer(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    // Where the whole part ends, in a number such as -12.5; 0 for any other text.
    private static int Point(ReadOnlySpan<byte> text)
    {
        var (first, point) = (text is [(byte)'-', ..] ? 1 : 0, text.Length);
        for (var at = first; at < text.Length; at++)
        {
            if ((uint)(text[at] - '0') > 9)
            {
                if (text[at] != '.' || point < at)
                {
                    return 0;
                }

                point = at;
            }
        }

        return point > first && text.Length <= LongestPlain ? point : 0;
    }

    [GeneratedRegex(@"^(?:(?<minus>-)|\+)?(?=[0-9.])(?<digits>[0-9]*)(?:\.[0-9]*)?\z")]
    private static partial Regex WholePattern();

    [GeneratedRegex(@"^(?<number>[-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)[dDfF]?\z")]
    private static partial Regex FloatingPattern();
}
