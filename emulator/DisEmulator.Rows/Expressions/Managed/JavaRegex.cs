using System.Text;
using System.Text.RegularExpressions;

namespace DisEmulator.Rows.Expressions.Managed;

/// <summary>A regular expression of Java's, run by .NET's engine with a limit on the time for one value.</summary>
internal sealed class JavaRegex
{
    private static readonly TimeSpan _timeLimit = TimeSpan.FromSeconds(2);
    private static readonly Memo<JavaRegex> _all = new(pattern => new JavaRegex(pattern));

    private readonly string _pattern;
    private readonly Regex _plain;
    private readonly Lazy<Regex> _forPairs;
    private readonly List<string?> _groupNames;

    private JavaRegex(string pattern)
    {
        var translator = new RegexTranslator(pattern, keepsPairs: false);
        (_pattern, _plain, _groupNames) = (pattern, Build(translator), translator.GroupNames);
        _forPairs = new(() => Build(new RegexTranslator(pattern, keepsPairs: true)));
    }

    /// <exception cref="ExpressionException">The pattern is malformed, or uses what the emulator does not know.</exception>
    public static JavaRegex Of(string pattern) => _all[pattern];

    public bool IsFoundIn(string text) => Run(text, regex => regex.IsMatch(text));

    /// <summary>Null if nothing matches.</summary>
    public string? Extract(string text, int group) => Run(text, regex => regex.Match(text) is { Success: true } match ? Group(match, group) : null);

    /// <summary>In the replacement, <c>$1</c> and <c>${name}</c> are groups, and a backslash takes the next character as it is.</summary>
    public string Replace(string text, string replacement, int position) => Run(text, regex =>
    {
        long length = text.Length;
        var skipped = Math.Clamp(position, 1, text.Length + 1) - 1;
        return position > 1 && skipped == text.Length ? text : text[..skipped] + regex.Replace(text[skipped..], Expanded);

        string Expanded(Match match)
        {
            var result = replacement.AsSpan().ContainsAny('$', '\\') ? Expand(match, replacement) : replacement;
            ManagedFunction.CheckLength(length += result.Length - match.Length);
            return result;
        }
    });

    private static Regex Build(RegexTranslator translator)
    {
        try
        {
            return new Regex(translator.Translate(), RegexOptions.CultureInvariant, _timeLimit);
        }
        catch (RegexParseException e)
        {
            throw translator.Malformed(string.Concat(e.Error.ToString().Select(letter => char.IsUpper(letter) ? $" {char.ToLowerInvariant(letter)}" : $"{letter}")).Trim());
        }
    }

    private T Run<T>(string text, Func<Regex, T> search)
    {
        try
        {
            return search(text.AsSpan().ContainsAnyInRange('\uD800', '\uDFFF') ? _forPairs.Value : _plain);
        }
        catch (RegexMatchTimeoutException)
        {
            throw new ExpressionException($"the regular expression {Excerpt.Quote(_pattern)} took more than {_timeLimit.TotalSeconds} seconds for one value");
        }
    }

    private string Group(Match match, int group) => group >= 0 && group <= _groupNames.Count
        ? match.Groups[group].Value
        : throw new ExpressionException($"the regular expression {Excerpt.Quote(_pattern)} has no group {group}");

    private string Expand(Match match, string replacement)
    {
        var text = new StringBuilder();
        for (var at = 0; at < replacement.Length; at++)
        {
            var rest = replacement.AsSpan(at + 1);
            if (replacement[at] is not ('$' or '\\') || (replacement[at] == '\\' && !rest.IsEmpty))
            {
                text.Append(replacement[replacement[at] == '\\' ? ++at : at]);
            }
            else if (rest is [>= '0' and <= '9', ..])
            {
                var group = replacement[++at] - '0';
                while (at + 1 < replacement.Length && char.IsAsciiDigit(replacement[at + 1]) && (group * 10) + replacement[at + 1] - '0' <= _groupNames.Count)
                {
                    group = (group * 10) + replacement[++at] - '0';
                }

                text.Append(Group(match, group));
            }
            else if (rest is ['{', ..] && rest.IndexOf('}') is > 0 and var end && _groupNames.IndexOf(rest[1..end].ToString()) is >= 0 and var index)
            {
                text.Append(Group(match, index + 1));
                at += end + 1;
            }
            else
            {
                throw new ExpressionException($"in the replacement {Excerpt.Quote(replacement)}, a $ names no group, or a backslash stands last");
            }

            ManagedFunction.CheckLength(text.Length);
        }

        return text.ToString();
    }
}
