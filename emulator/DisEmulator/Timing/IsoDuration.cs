using System.Globalization;
using System.Text.RegularExpressions;

namespace DisEmulator.Timing;

/// <summary>ISO 8601 durations of a fixed length. Months and years have none, and "P30M" is mostly a slip for "PT30M".</summary>
internal static partial class IsoDuration
{
    private static readonly TimeSpan _longest = TimeSpan.FromDays(36_525);
    private static readonly int[] _secondsOfGroup = [7 * 86_400, 86_400, 3_600, 60, 1];

    /// <summary>Null if it is none, or longer than 100 years.</summary>
    public static TimeSpan? Parse(string text)
    {
        if (Pattern().Match(text) is not { Success: true, Groups: var groups })
        {
            return null;
        }

        var seconds = _secondsOfGroup.Select((unit, i) => groups[i + 1].Success ? unit * decimal.Parse(groups[i + 1].ValueSpan, CultureInfo.InvariantCulture) : 0).Sum();
        return seconds <= (decimal)_longest.TotalSeconds ? TimeSpan.FromMilliseconds((long)(seconds * 1000)) : null;
    }

    [GeneratedRegex(@"\AP(?=.)(?:([0-9]{1,12})W)?(?:([0-9]{1,12})D)?(?:T(?=.)(?:([0-9]{1,12})H)?(?:([0-9]{1,12})M)?(?:([0-9]{1,12}(?:\.[0-9]{1,9})?)S)?)?\z", RegexOptions.IgnoreCase)]
    private static partial Regex Pattern();
}
