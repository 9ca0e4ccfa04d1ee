using System.Text.RegularExpressions;

namespace DisEmulator.Rows.Expressions.Managed;

/// <summary>What Spark's CAST accepts as a date or a timestamp, rewritten so that DuckDB reads the same value. Null for any other text.</summary>
internal static partial class TimeReading
{
    private const int DateLength = 10;

    private static ReadOnlySpan<byte> Shape => "9999-19-39 29:59:59.999999"u8;

    public static int PlainDate(ReadOnlySpan<byte> text) => text.Length >= DateLength && Fits(text[..Math.Min(text.Length, DateLength + 1)]) ? DateLength : 0;

    // DuckDB would take the hour 24.
    public static int PlainTimestamp(ReadOnlySpan<byte> text)
    {
        var local = text is [.. { Length: > DateLength } rest, (byte)'Z'] ? rest : text;
        return local.Length is DateLength or 19 or (> 20 and <= 26) && Fits(local) && !local[DateLength..].StartsWith(" 24"u8) && !local[DateLength..].StartsWith("T24"u8) ? local.Length : 0;
    }

    public static string? Date(string text) => DatePattern().Match(NumberReading.Trim(text)) is { Success: true } match ? Day(match)?.DateText() : null;

    public static CivilTime? Timestamp(string text)
    {
        var match = TimestampPattern().Match(NumberReading.Trim(text));
        var (hour, minute, second) = (Part(match, "hour", 0), Part(match, "minute", 0), Part(match, "second", 0));
        if (!match.Success || hour > 23 || minute > 59 || second > 59 || Day(match) is not { } day)
        {
            return null;
        }

        var local = day.Plus((hour * 3600) + (minute * 60) + second, NumberReading.Integer(match.Groups["fraction"].Value.PadRight(6, '0')[..6]));
        return match.Groups["zone"].Length == 0 ? local : TimeZones.Offset(match.Groups["zone"].Value.Trim(), local) is { } offset ? local.Plus(-offset) : null;
    }

    private static CivilTime? Day(Match match) => CivilTime.Of(Part(match, "year", 0), Part(match, "month", 1), Part(match, "day", 1));

    private static int Part(Match match, string name, int otherwise) => match.Groups[name] is { Success: true } part ? NumberReading.Integer(part.Value) : otherwise;

    // A digit of the shape is the highest that may stand there.
    private static bool Fits(ReadOnlySpan<byte> text)
    {
        var shape = Shape;
        for (var at = 0; at < text.Length; at++)
        {
            if (char.IsAsciiDigit((char)shape[at]) ? text[at] < '0' || text[at] > shape[at] : text[at] != shape[at] && (shape[at], text[at]) != (' ', 'T'))
            {
                return false;
            }
        }

        return true;
    }

    [GeneratedRegex(@"^(?<year>[-+]?[0-9]{4,7})(?:-(?<month>[0-9]{1,2})(?:-(?<day>[0-9]{1,2})(?:[ T].*)?)?)?\z", RegexOptions.Singleline)]
    private static partial Regex DatePattern();

    [GeneratedRegex("""
        ^(?<year>[-+]?[0-9]{4,6})(?:-(?<month>[0-9]{1,2})(?:-(?<day>[0-9]{1,2})
        (?:[ T](?<hour>[0-9]{1,2})(?::(?<minute>[0-9]{1,2})(?::(?<second>[0-9]{1,2})(?>(?:\.(?<fraction>[0-9]*))?)(?<zone>[^0-9].*)?)?)?)?)?)?\z
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex TimestampPattern();
}
