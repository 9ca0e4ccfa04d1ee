using System.Text;
using System.Text.RegularExpressions;

namespace DisEmulator.Rows.Expressions.Managed;

// What matches one character: a letter, an escape or a class. Java's \d, \w, \s and (?i) know only ASCII, unless a flag says otherwise.
internal sealed partial class RegexTranslator
{
    private const string Pair = @"[\uD800-\uDBFF][\uDC00-\uDFFF]";

    private static readonly Dictionary<string, string> _sets = new()
    {
        ["d"] = "0-9",
        ["w"] = "a-zA-Z0-9_",
        ["s"] = @"\t-\r ",
        ["v"] = @"\n-\r\u0085\u2028\u2029",
        ["h"] = @"\t\u180E\p{Zs}",
        ["Lower"] = "a-z",
        ["Upper"] = "A-Z",
        ["ASCII"] = @"\x00-\x7F",
        ["Alpha"] = "a-zA-Z",
        ["Digit"] = "0-9",
        ["Alnum"] = "a-zA-Z0-9",
        ["Punct"] = @"!-/:-@\[-`{-~",
        ["Graph"] = "!-~",
        ["Print"] = " -~",
        ["Blank"] = @" \t",
        ["Cntrl"] = @"\x00-\x1F\x7F",
        ["XDigit"] = "0-9a-fA-F",
        ["Space"] = @"\t-\r ",
        ["IsAlphabetic"] = @"\p{L}\p{Nl}",
        ["IsLetter"] = @"\p{L}",
        ["IsDigit"] = @"\p{Nd}",
        ["IsUppercase"] = @"\p{Lu}",
        ["IsLowercase"] = @"\p{Ll}",
        ["IsPunctuation"] = @"\p{P}",
        ["InCombiningDiacriticalMarks"] = @"\u0300-\u036F",
    };

    private string Any => keepsPairs ? $@"(?>{Pair}|[\s\S])" : @"[\s\S]";

    private static string Unit(int code) => $"\\u{code:X4}";

    private string NoneOf(string ranges) => keepsPairs ? $"(?>{Pair}|[^{ranges}])" : $"[^{ranges}]";

    private string Class()
    {
        var (isNegated, start) = (Take("^"), _at);
        var (ranges, others, required) = (new StringBuilder(), new List<string>(), "");
        string Union() => $"(?:{string.Join('|', ranges.Length > 0 ? others.Append($"[{ranges}]") : others)})";

        while (_at == start || !Take("]"))
        {
            if (!HasMore())
            {
                throw Malformed("a [ is not closed");
            }

            if (Take("&&"))
            {
                required += ranges.Length + others.Count > 0 ? $"(?={Union()})" : "";
                (ranges, others) = (new StringBuilder(), []);
                continue;
            }

            var (plain, other) = Take("[") ? ("", Nested(Class)) : Item(mayBeRange: true);
            ranges.Append(plain);
            others.AddRange(other.Length > 0 ? [other] : []);
        }

        return others.Count == 0 && required.Length == 0 && ranges.Length > 0
            ? (isNegated ? NoneOf(ranges.ToString()) : $"[{ranges}]")
            : (isNegated ? $"(?:(?!{required}{Union()}){Any})" : $"(?>{required}{Union()})");
    }

    /// <summary>What can stand between square brackets, or else what cannot.</summary>
    private (string Ranges, string Other) Item(bool mayBeRange = false)
    {
        if (Take(Set()) is { } set)
        {
            var ranges = NamedSet(set.Groups["name"].Success ? set.Groups["name"].Value : set.Value[1..].ToLowerInvariant());
            return char.IsUpper(set.Value[1]) ? ("", NoneOf(ranges)) : (ranges, "");
        }

        var first = CodePoint();
        var last = mayBeRange && _pattern.AsSpan(_at) is ['-', not (']' or '['), ..] && Take("-") ? CodePoint() : first;
        if (last < first)
        {
            throw Malformed("a range ends before it begins");
        }

        var basic = first > char.MaxValue ? "" : $"{Unit(first)}-{Unit(Math.Min(last, char.MaxValue))}";
        return (basic + OtherCase(first, Math.Min(last, Has('u') || Has('U') ? char.MaxValue : 'z')), last > char.MaxValue ? Pairs(Math.Max(first, 0x10000), last) : "");
    }

    private string OtherCase(int first, int last) => !Has('i') || last < first ? "" : string.Concat(Enumerable.Range(first, last - first + 1)
        .SelectMany(code => new[] { char.ToUpperInvariant((char)code), char.ToLowerInvariant((char)code) })
        .Where(letter => letter < first || letter > last)
        .Select(letter => Unit(letter)));

    private static string Pairs(int first, int last)
    {
        var (from, to) = (char.ConvertFromUtf32(first), char.ConvertFromUtf32(last));
        return $@"(?:(?!{Unit(from[0])}[^{Unit(from[1])}-\uDFFF]|{Unit(to[0])}[^\uDC00-{Unit(to[1])}])[{Unit(from[0])}-{Unit(to[0])}][\uDC00-\uDFFF])";
    }

    private string NamedSet(string name) => name switch
    {
        "d" or "w" or "s" when Has('U') => $"\\{name}",
        "Lower" or "Upper" when Has('i') => _sets["Alpha"],
        _ => _sets.GetValueOrDefault(name) ?? (Category().Match(name) is { Success: true } category
            ? $"\\p{{{category.Groups[1].Value}}}"
            : throw ExpressionException.Unsupported($"the class {Excerpt.Quote(name)} in a regular expression")),
    };

    private int CodePoint()
    {
        if (Take(Code()) is { } code)
        {
            var value = code.Groups["octal"].Success ? Convert.ToInt32(code.Groups["octal"].Value, 8)
                : code.Groups["control"].Success ? code.Value[2] ^ 64
                : Convert.ToInt32(code.Groups["hex"].Value, 16);
            return code.Groups["low"].Success ? char.ConvertToUtf32((char)value, (char)Convert.ToInt32(code.Groups["low"].Value, 16))
                : value <= 0x10FFFF ? value : throw Malformed($"{code.Value} is no character");
        }

        var isEscaped = Take("\\");
        Rune.DecodeFromUtf16(_at < _pattern.Length ? _pattern.AsSpan(_at) : throw Malformed("it ends in a backslash"), out var rune, out var length);
        _at += length;
        return !isEscaped || !rune.IsAscii || !Rune.IsLetterOrDigit(rune) ? rune.Value : (char)rune.Value switch
        {
            't' => '\t',
            'n' => '\n',
            'r' => '\r',
            'f' => '\f',
            'a' => '\a',
            'e' => '\e',
            'X' or 'N' => throw ExpressionException.Unsupported($"\\{rune} in a regular expression"),
            _ => throw Malformed($"\\{rune} is no escape"),
        };
    }

    [GeneratedRegex(@"\G\\(?:[dDwWsShHvV]|[pP](?:\{(?<name>[^}]+)\}|(?<name>[A-Z])))")]
    private static partial Regex Set();

    [GeneratedRegex(@"^(?:Is|gc=)?([LMNPSZC][a-z]?)\z")]
    private static partial Regex Category();

    [GeneratedRegex("""
        \G\\(?:0(?<octal>[0-3][0-7]{2}|[0-7]{1,2}) | (?<control>c.) | x(?<hex>[0-9a-fA-F]{2}) | x\{(?<hex>[0-9a-fA-F]{1,6})\}
          | u(?<hex>[dD][89abAB][0-9a-fA-F]{2})\\u(?<low>[dD][c-fC-F][0-9a-fA-F]{2}) | u(?<hex>[0-9a-fA-F]{4}))
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Code();
}
