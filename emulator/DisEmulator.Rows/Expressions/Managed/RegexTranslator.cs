using System.Text;
using System.Text.RegularExpressions;

namespace DisEmulator.Rows.Expressions.Managed;

/// <summary>Rewrites one of Java's regular expressions for .NET, whose classes, anchors, quantifiers and group numbers differ.</summary>
/// <param name="original">The pattern.</param>
/// <param name="keepsPairs">Whether a surrogate pair is to count as one character, which is slower.</param>
internal sealed partial class RegexTranslator(string original, bool keepsPairs)
{
    private const int MaxDepth = 100;
    private const string LineEnds = @"\n\r\u0085\u2028\u2029";

    private readonly string _pattern = Quoted().Replace(original, quoted => quoted.Groups[1].Success
        ? string.Concat(quoted.Groups[1].Value.EnumerateRunes().Select(rune => $"\\x{{{rune.Value:X}}}"))
        : quoted.Value);

    private int _at;
    private int _depth;
    private string _flags = "";

    /// <summary>For each group, its name if it has one.</summary>
    public List<string?> GroupNames { get; } = [];

    public string Translate() => Sequence() is var translated && _at == _pattern.Length ? translated : throw Malformed("a ) closes no group");

    public ExpressionException Malformed(string cause) => new($"the regular expression {Excerpt.Quote(original)} is malformed: {cause}");

    private bool Has(char flag) => _flags.Contains(flag, StringComparison.Ordinal);

    private bool Take(string text)
    {
        var isNext = _pattern.AsSpan(_at).StartsWith(text);
        _at += isNext ? text.Length : 0;
        return isNext;
    }

    private Match? Take(Regex shape)
    {
        var match = shape.Match(_pattern, _at);
        _at += match.Length;
        return match.Success ? match : null;
    }

    private T Nested<T>(Func<T> read)
    {
        var inner = ++_depth > MaxDepth ? throw Malformed($"it is nested more than {MaxDepth} deep") : read();
        _depth--;
        return inner;
    }

    private bool HasMore() => (Has('x') ? Take(Blanks()) : null) is var _ && _at < _pattern.Length;

    private string Sequence()
    {
        var text = new StringBuilder();
        while (HasMore() && _pattern[_at] != ')')
        {
            var atom = Take("|") ? "|" : Atom();
            while (atom != "|" && HasMore() && Take(Quantifier()) is { } times)
            {
                atom = times.Groups["possessive"].Success ? $"(?>(?:{atom}){times.Value[..^1]})" : $"(?:{atom}){times.Value}";
            }

            text.Append(atom);
        }

        return text.ToString();
    }

    private string Atom()
    {
        var ends = Has('d') ? @"\n" : LineEnds;
        var end = $@"(?:\z|(?=(?:\r\n|[{ends}])\z)(?!(?<=\r)\n))";
        return _pattern[_at] switch
        {
            '*' or '+' or '?' or '{' => throw Malformed($"{_pattern[_at]} repeats nothing"),
            _ when Take("(") => Nested(Group),
            _ when Take("[") => Nested(Class),
            _ when Take(".") => Has('s') ? Any : NoneOf(ends),
            _ when Take("^") => Has('m') ? $@"(?<![^{ends}])(?!(?<=\r)\n)(?!\z)" : @"\A",
            _ when Take("$") => Has('m') ? $@"(?![^{ends}])(?!(?<=\r)\n)" : end,
            _ when Take(@"\Z") => end,
            _ when Take(@"\R") => @"(?:\r\n|[\n-\r\u0085\u2028\u2029])",
            _ when Take(Anchor()) is { } anchor => anchor.Value,
            _ when Take(Reference()) is { } reference => BackReference(reference),
            _ => Item() is var item && item.Ranges.Length > 0 ? $"[{item.Ranges}]" : item.Other,
        };
    }

    private string BackReference(Match reference)
    {
        var number = reference.Groups["name"].Success ? GroupNames.IndexOf(reference.Groups["name"].Value) + 1 : reference.Value[1] - '0';
        while (!reference.Groups["name"].Success && _at < _pattern.Length && char.IsAsciiDigit(_pattern[_at]) && (number * 10) + _pattern[_at] - '0' <= GroupNames.Count)
        {
            number = (number * 10) + _pattern[_at++] - '0';
        }

        return number == 0 ? throw Malformed($"{reference.Value} names no group") : number > GroupNames.Count ? "(?!)" : $@"(?{(Has('i') ? "" : "-")}i:\k<{number}>)";
    }

    private string Group()
    {
        var (outer, opener) = (_flags, Take(Opener()) ?? throw Malformed("a group begins with an unknown (?"));
        if (opener.Groups["on"].Success)
        {
            _flags = string.Concat((_flags + opener.Groups["on"].Value).Except(opener.Groups["off"].Value));
            if (opener.Value.EndsWith(')'))
            {
                return "";
            }
        }
        else if (!opener.Groups["plain"].Success)
        {
            GroupNames.Add(opener.Groups["name"].Success ? opener.Groups["name"].Value : null);
        }

        var group = $"({(opener.Groups["on"].Success ? "?:" : opener.Groups["plain"].Value)}{Sequence()})";
        _flags = outer;
        return Take(")") ? group : throw Malformed("a group is not closed");
    }

    [GeneratedRegex(@"\\Q(.*?)(?:\\E|\z)|\\.", RegexOptions.Singleline)]
    private static partial Regex Quoted();

    [GeneratedRegex(@"\G(?:\s|#.*)*")]
    private static partial Regex Blanks();

    [GeneratedRegex(@"\G(?:[*+?]|\{[0-9]+(?:,[0-9]*)?\})(?:\?|(?<possessive>\+))?")]
    private static partial Regex Quantifier();

    [GeneratedRegex(@"\G\\[AbBGz]")]
    private static partial Regex Anchor();

    [GeneratedRegex(@"\G\\(?:[1-9]|k<(?<name>[A-Za-z0-9]+)>)")]
    private static partial Regex Reference();

    [GeneratedRegex(@"\G(?:(?<plain>\?(?:[:>]|<?[=!]))|\?<(?<name>[A-Za-z][A-Za-z0-9]*)>|\?(?<on>[idmsuxU]*)(?:-(?<off>[idmsuxU]*))?[:)]|(?!\?))")]
    private static partial Regex Opener();
}
