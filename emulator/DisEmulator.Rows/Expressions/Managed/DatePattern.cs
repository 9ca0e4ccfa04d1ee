using System.Globalization;
using System.Text;

namespace DisEmulator.Rows.Expressions.Managed;

/// <summary>A pattern of Java's <c>SimpleDateFormat</c>, which Spark's legacy time parser uses. It writes times in UTC.</summary>
internal sealed class DatePattern
{
    private const string Letters = "GyYMLwWDdFEuaHkKhmsSzZX";

    private static readonly Memo<DatePattern> _all = new(pattern => new DatePattern(pattern));
    private static readonly DateTimeFormatInfo _english = DateTimeFormatInfo.InvariantInfo;

    private DatePattern(string pattern)
    {
        var isQuoted = false;
        for (var at = 0; at < pattern.Length; at++)
        {
            var letter = pattern[at];
            if (letter == '\'' && !pattern.AsSpan(at).StartsWith("''"))
            {
                isQuoted = !isQuoted;
            }
            else if (isQuoted || !char.IsAsciiLetter(letter))
            {
                Parts.Add(new Part(letter, 0));
                at += letter == '\'' ? 1 : 0;
            }
            else
            {
                var count = pattern.AsSpan(at).IndexOfAnyExcept(letter) is > 0 and var length ? length : pattern.Length - at;
                Parts.Add(Letters.Contains(letter, StringComparison.Ordinal) && (letter != 'X' || count <= 3)
                    ? new Part(letter, count)
                    : throw new ExpressionException($"the date pattern {Excerpt.Quote(pattern)} has the unknown field {Excerpt.Quote(new string(letter, count))}"));
                at += count - 1;
            }
        }

        if (isQuoted)
        {
            throw new ExpressionException($"the date pattern {Excerpt.Quote(pattern)} has a quote that is not closed");
        }
    }

    public List<Part> Parts { get; } = [];

    /// <summary>The same pattern for DuckDB, which is quicker. Null unless it has only padded numbers, each once, and plain marks.</summary>
    public string? Strftime
    {
        get
        {
            var fields = Parts.Select(part => part switch
            {
                ('y', 4) => "%Y",
                ('M', 2) => "%m",
                ('m', 2) => "%M",
                ('s', 2) => "%S",
                ('d' or 'H', 2) => $"%{part.Letter}",
                (' ' or '-' or '/' or '.' or ':' or '_' or 'T' or 'Z', 0) => $"{part.Letter}",
                _ => null,
            }).ToList();
            return fields.Count == 0 || fields.Contains(null) || Parts.Where(part => part.Count > 0).CountBy(part => part.Letter).Any(same => same.Value > 1) ? null : string.Concat(fields);
        }
    }

    /// <exception cref="ExpressionException">The pattern is malformed.</exception>
    public static DatePattern Of(string pattern) => _all[pattern];

    /// <summary>The names of a field's values, long or short. Months count from 1, as in a date.</summary>
    public static string[] Names(char letter, bool isLong, Locale locale) => letter switch
    {
        'M' or 'L' when isLong && locale.MonthNames is { } months => ["", .. months],
        _ when !locale.IsEnglish => throw locale.Lacks($"the names for '{letter}' in a date pattern"),
        'M' or 'L' => ["", .. _english.AbbreviatedMonthNames],
        'E' => isLong ? _english.DayNames : _english.AbbreviatedDayNames,
        'a' => ["AM", "PM"],
        _ => ["BC", "AD"],
    };

    /// <summary>Weeks begin on Sunday, and the first week is the one that holds the first day.</summary>
    public static int Field(char letter, CivilTime time)
    {
        var day = time.InCycle;
        return letter switch
        {
            'G' => time.Year > 0 ? 1 : 0,
            'y' => time.Year > 0 ? time.Year : 1 - time.Year,
            'Y' => time.Year + Saturday(day).Year - day.Year,
            'M' or 'L' => day.Month,
            'w' => (Saturday(day).DayOfYear + 6) / 7,
            'W' => (day.Day + 12 - (int)day.DayOfWeek) / 7,
            'D' => day.DayOfYear,
            'd' => day.Day,
            'F' => (day.Day + 6) / 7,
            'E' => (int)day.DayOfWeek,
            'u' => (((int)day.DayOfWeek + 6) % 7) + 1,
            'a' => day.Hour / 12,
            'H' => day.Hour,
            'k' => ((day.Hour + 23) % 24) + 1,
            'K' => day.Hour % 12,
            'h' => ((day.Hour + 11) % 12) + 1,
            'm' => day.Minute,
            's' => day.Second,
            _ => day.Millisecond,
        };
    }

    public string Format(CivilTime time, Locale locale)
    {
        var text = new StringBuilder();
        foreach (var part in Parts)
        {
            text.Append(part switch
            {
                { Count: 0 } => part.Letter.ToString(),
                { Letter: 'z' } => part.Count < 4 ? "UTC" : "Coordinated Universal Time",
                { Letter: 'Z' } => "+0000",
                { Letter: 'X' } => "Z",
                { IsNumber: false } => Names(part.Letter, part.Count >= 4, locale)[Field(part.Letter, time)],
                { Letter: 'y' or 'Y', Count: 2 } => (Field(part.Letter, time) % 100).ToString("00", CultureInfo.InvariantCulture),
                _ => Field(part.Letter, time).ToString(CultureInfo.InvariantCulture).PadLeft(part.Count, '0'),
            });
        }

        return text.ToString();
    }

    private static DateTime Saturday(DateTime day) => day.AddDays(DayOfWeek.Saturday - day.DayOfWeek);

    /// <summary>A field of <c>Count</c> letters or, with a count of 0, a character that stands for itself.</summary>
    internal readonly record struct Part(char Letter, int Count)
    {
        public bool IsNumber => Count > 0 && Letter is not ('G' or 'E' or 'a' or 'z' or 'Z' or 'X') && (Letter is not ('M' or 'L') || Count < 3);
    }
}
