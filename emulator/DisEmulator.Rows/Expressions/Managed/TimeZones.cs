using System.Text.RegularExpressions;
using NodaTime;

namespace DisEmulator.Rows.Expressions.Managed;

/// <summary>The zones that the text of a time can name. Offsets are in seconds ahead of UTC.</summary>
internal static partial class TimeZones
{
    private const int Hour = 3600;

    private static readonly Dictionary<string, int> _abbreviations = new(StringComparer.OrdinalIgnoreCase)
    {
        ["UTC"] = 0,
        ["GMT"] = 0,
        ["WET"] = 0,
        ["WEST"] = Hour,
        ["BST"] = Hour,
        ["CET"] = Hour,
        ["CEST"] = 2 * Hour,
        ["EET"] = 2 * Hour,
        ["EEST"] = 3 * Hour,
        ["JST"] = 9 * Hour,
        ["EST"] = -5 * Hour,
        ["EDT"] = -4 * Hour,
        ["CST"] = -6 * Hour,
        ["CDT"] = -5 * Hour,
        ["MST"] = -7 * Hour,
        ["MDT"] = -6 * Hour,
        ["PST"] = -8 * Hour,
        ["PDT"] = -7 * Hour,
        ["HST"] = -10 * Hour,
    };

    /// <summary>As a date pattern's <c>z</c> reads it; null if it is unknown.</summary>
    public static int? Abbreviation(string name) => _abbreviations.TryGetValue(name, out var offset) ? offset : null;

    /// <summary>As a CAST reads it; null if it is no zone.</summary>
    public static int? Offset(string zone, CivilTime local)
    {
        if (Fixed().Match(zone) is { Success: true } match)
        {
            var parts = match.Groups["part"].Captures.Select(part => NumberReading.Integer(part.Value)).Concat([0, 0, 0]).ToList();
            var seconds = (parts[0] * Hour) + (parts[1] * 60) + parts[2];
            return seconds > 18 * Hour || parts[1] > 59 || parts[2] > 59 ? null : zone.Contains('-', StringComparison.Ordinal) ? -seconds : seconds;
        }

        // A time that the clocks skip or repeat has the offset of the time before the change.
        var day = local.InCycle;
        return local.Year is > 1 and < 9999
            ? ZoneNames.Find(zone)?.MapLocal(new LocalDateTime(local.Year, day.Month, day.Day, day.Hour, day.Minute)).EarlyInterval.WallOffset.Seconds
            : null;
    }

    [GeneratedRegex(@"^(?:Z|UTC?|GMT|(?:UTC?|GMT)?[-+](?:(?<part>[0-9]{1,2})(?::(?<part>[0-9]{1,2})(?::(?<part>[0-9]{2}))?)?|(?<part>[0-9]{2}){2,3}))\z")]
    private static partial Regex Fixed();
}
