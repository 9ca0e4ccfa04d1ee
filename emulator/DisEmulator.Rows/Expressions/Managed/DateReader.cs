using System.Globalization;
using System.Text.RegularExpressions;

namespace DisEmulator.Rows.Expressions.Managed;

/// <summary>
/// Reads a time as <c>SimpleDateFormat</c> does for Spark. A number may have any count of digits, and text after the
/// pattern's end is ignored. A field that is out of range, or that contradicts another, gives no time.
/// </summary>
internal sealed partial class DateReader(string text, Locale locale, CivilTime now)
{
    private const int Day = 86_400;

    private readonly List<(char Letter, int Value)> _fields = new(8);
    private int _at;
    private int _offset;
    private bool _hasShortYear;

    public CivilTime? Read(DatePattern pattern)
    {
        var parts = pattern.Parts;
        for (var i = 0; i < parts.Count; i++)
        {
            var isRead = parts[i].Count == 0 ? _at < text.Length && text[_at++] == parts[i].Letter : ReadField(parts[i], i + 1 < parts.Count && parts[i + 1].IsNumber);
            if (!isRead)
            {
                return null;
            }
        }

        if (parts.Count == 0)
        {
            return null;
        }

        var year = Find('Y') ?? Find('y') ?? 1970;
        if (!_hasShortYear)
        {
            return Resolve(Find('G') == 0 ? 1 - year : year);
        }

        // A year of two digits lies in the century that began 80 years ago.
        var first = now.Year - 80;
        year = first + ((year - (first % 100) + 100) % 100);
        _fields.RemoveAll(field => field.Letter == 'y');
        return Resolve(year) is var time && year == first && time?.InCycle.DayOfYear < now.InCycle.DayOfYear ? Resolve(year + 100) : time;
    }

    private int? Find(char letter)
    {
        for (var i = _fields.Count - 1; i >= 0; i--)
        {
            if (_fields[i].Letter == letter)
            {
                return _fields[i].Value;
            }
        }

        return null;
    }

    // A number that another follows directly has only as many digits as the pattern has letters.
    private bool ReadField(DatePattern.Part part, bool abutsNumber)
    {
        var end = abutsNumber ? _at + part.Count : text.Length;
        while (_at < text.Length && text[_at] is ' ' or '\t')
        {
            _at++;
        }

        if (part.Letter is 'z' or 'Z' or 'X')
        {
            return ReadZone(part);
        }

        var start = _at;
        if ((part.IsNumber ? ReadNumber(end) : ReadName(part.Letter)) is not { } value)
        {
            return false;
        }

        _hasShortYear |= part is { Letter: 'y' or 'Y', Count: <= 2 } && _at - start == 2;
        _fields.Add((part.Letter == 'L' ? 'M' : part.Letter, value));
        return true;
    }

    private int? ReadNumber(int end)
    {
        var start = _at;
        while (_at < end && end <= text.Length && char.IsAsciiDigit(text[_at]))
        {
            _at++;
        }

        return int.TryParse(text.AsSpan(start, _at - start), CultureInfo.InvariantCulture, out var number) ? number : null;
    }

    private int? ReadName(char letter)
    {
        foreach (var isLong in locale.IsEnglish ? (bool[])[true, false] : [true])
        {
            var names = DatePattern.Names(letter, isLong, locale);
            if (Array.FindIndex(names, name => name.Length > 0 && text.AsSpan(_at).StartsWith(name, StringComparison.OrdinalIgnoreCase)) is >= 0 and var index)
            {
                _at += names[index].Length;
                return index;
            }
        }

        return null;
    }

    private bool ReadZone(DatePattern.Part part)
    {
        var match = (part.Letter == 'X' ? IsoZone() : GeneralZone()).Match(text, _at);
        var (hours, minutes) = (match.Groups["hours"], match.Groups["minutes"]);
        if (!match.Success || (part.Letter == 'X' && hours.Success && part.Count > 1 && (!minutes.Success || match.Groups["colon"].Success != (part.Count == 3))))
        {
            return false;
        }

        var readsMinutes = minutes.Success && part is not { Letter: 'X', Count: 1 };
        _at = hours.Success && !readsMinutes ? hours.Index + hours.Length : _at + match.Length;
        var offset = !hours.Success ? (part.Letter == 'X' ? 0 : TimeZones.Abbreviation(match.Value))
            : (match.Value.Contains('-', StringComparison.Ordinal) ? -60 : 60) * ((NumberReading.Integer(hours.Value) * 60) + (readsMinutes ? NumberReading.Integer(minutes.Value) : 0));
        _offset = offset ?? 0;
        return offset is > -Day and < Day;
    }

    private CivilTime? Resolve(int year)
    {
        var hour = Find('H') ?? (Find('k') % 24) ?? (((Find('K') ?? Find('h') ?? 0) % 12) + (12 * (Find('a') ?? 0)));
        if (StartOfDay(year)?.Plus((hour * 3600L) + ((Find('m') ?? 0) * 60L) + (Find('s') ?? 0), (Find('S') ?? 0) * 1000L) is not { } time)
        {
            return null;
        }

        // A week's year overrules the month and the day.
        var isByWeek = Find('Y') is not null;
        foreach (var (letter, _) in _fields)
        {
            if (!(isByWeek && letter is 'Y' or 'y' or 'M' or 'd' or 'D') && DatePattern.Field(letter, time) != Find(letter))
            {
                return null;
            }
        }

        return time.Plus(-_offset);
    }

    private CivilTime? StartOfDay(int year)
    {
        var weekday = Find('E') ?? (Find('u') % 7);
        if (Find('Y') is not null || (Find('d') is null && (Find('w') ?? Find('W')) is not null))
        {
            var first = CivilTime.Of(year, Find('W') is null ? 1 : Find('M') ?? 1, 1);
            return first?.Plus(((7L * (Math.Min(99, Find('W') ?? Find('w') ?? 1) - 1)) + (weekday ?? 0) - (int)first.Value.InCycle.DayOfWeek) * Day);
        }

        if (Find('d') is null && Find('D') is { } dayOfYear)
        {
            return CivilTime.Of(year, 1, 1)?.Plus((Math.Min(999, dayOfYear) - 1L) * Day);
        }

        var start = CivilTime.Of(year, Find('M') ?? 1, Find('d') ?? 1);
        return Find('d') is null && weekday is { } wanted
            ? start?.Plus((((wanted - (int)start.Value.InCycle.DayOfWeek + 7) % 7) + (7L * (Math.Min(9, Find('F') ?? 1) - 1))) * Day)
            : start;
    }

    [GeneratedRegex(@"\G(?:Z|[-+](?<hours>[0-9]{2})(?:(?<colon>:)?(?<minutes>[0-5][0-9]))?)")]
    private static partial Regex IsoZone();

    [GeneratedRegex(@"\G(?:[-+](?<hours>[0-9]{2})(?<minutes>[0-5][0-9])|GMT[-+](?<hours>[0-9]{1,2}):(?<minutes>[0-5][0-9])|(?!GMT[-+])[A-Za-z]{3,4})")]
    private static partial Regex GeneralZone();
}
