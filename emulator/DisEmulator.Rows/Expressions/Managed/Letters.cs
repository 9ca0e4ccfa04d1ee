using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace DisEmulator.Rows.Expressions.Managed;

/// <summary>Spark's functions of texts, which count code points. Positions begin at 1.</summary>
internal static partial class Letters
{
    private static readonly Dictionary<char, string> _longCapitals = new()
    {
        ['ß'] = "SS",
        ['ŉ'] = "ʼN",
        ['ǰ'] = "J\u030C",
        ['ΐ'] = "Ι\u0308\u0301",
        ['ΰ'] = "Υ\u0308\u0301",
        ['և'] = "ԵՒ",
        ['ẖ'] = "H\u0331",
        ['ẗ'] = "T\u0308",
        ['ẘ'] = "W\u030A",
        ['ẙ'] = "Y\u030A",
        ['ẚ'] = "Aʾ",
        ['ﬀ'] = "FF",
        ['ﬁ'] = "FI",
        ['ﬂ'] = "FL",
        ['ﬃ'] = "FFI",
        ['ﬄ'] = "FFL",
        ['ﬅ'] = "ST",
        ['ﬆ'] = "ST",
    };

    /// <summary>Replaces the letters whose capital is several letters. DuckDB changes each of the others.</summary>
    public static string ExpandForUpper(string text) => string.Concat(text.Select(letter => _longCapitals.GetValueOrDefault(letter) ?? letter.ToString()));

    public static string ExpandForLower(string text) => FinalSigma().Replace(text, "ς").Replace("İ", "i\u0307", StringComparison.Ordinal);

    /// <summary>Only a space begins a new word.</summary>
    public static string Capitalize(string lower) => string.Join(' ', lower.Split(' ').Select(word =>
        word.Length == 0 ? word : (word[0] switch { 'ı' => 'I', 'ſ' => 'S', 'ǆ' or 'ǉ' or 'ǌ' or 'ǳ' => (char)(word[0] - 1), var first => char.ToUpperInvariant(first) }) + word[1..]));

    /// <summary>A negative start counts from the end.</summary>
    public static string Substring(string text, int start, int length)
    {
        long first = start < 0 ? Count(text) + start : Math.Max(0, start - 1);
        return length <= 0 ? "" : text[Offset(text, first)..Offset(text, first + length)];
    }

    /// <summary>0 if the part is absent. From a negative start, which counts from the end, it searches backwards.</summary>
    public static int Find(string text, string part, int start)
    {
        var first = start < 0 ? Count(text) + start : start - 1;
        if (first < 0 || first > Count(text))
        {
            return 0;
        }

        var from = Offset(text, first);
        var at = start > 0 ? text.IndexOf(part, from, StringComparison.Ordinal) : text.AsSpan(0, Math.Min(text.Length, from + part.Length)).LastIndexOf(part);
        return at < 0 ? 0 : Count(text[..at]) + 1;
    }

    public static string Pad(string text, int length, string pad, bool isLeft)
    {
        var missing = (long)length - Count(text);
        if (missing <= 0 || pad.Length == 0)
        {
            return text[..Offset(text, length)];
        }

        ManagedFunction.CheckLength(length);
        var (times, rest) = Math.DivRem((int)missing, Count(pad));
        var filling = new StringBuilder().Insert(0, pad, times).Append(pad, 0, Offset(pad, rest));
        return isLeft ? filling + text : text + filling;
    }

    public static string Replace(string text, string old, string replacement, Action<long> checkLength)
    {
        if (old.Length == 0)
        {
            return text;
        }

        checkLength(text.Length + ((long)text.AsSpan().Count(old) * (replacement.Length - old.Length)));
        return text.Replace(old, replacement, StringComparison.Ordinal);
    }

    public static int Count(string text) => HasPairs(text) ? text.EnumerateRunes().Count() : text.Length;

    public static string Digits(long number) => number.ToString(CultureInfo.InvariantCulture);

    private static bool HasPairs(string text) => text.AsSpan().ContainsAnyInRange('\uD800', '\uDFFF');

    private static int Offset(string text, long letters)
    {
        var count = (int)Math.Clamp(letters, 0, text.Length);
        return HasPairs(text) ? text.EnumerateRunes().Take(count).Sum(rune => rune.Utf16SequenceLength) : count;
    }

    [GeneratedRegex(@"(?<=[\p{Lu}\p{Ll}])Σ(?!(?:[\p{Nd}\p{Mn}]|[.'](?=\w))*[\p{Lu}\p{Ll}])")]
    private static partial Regex FinalSigma();
}
