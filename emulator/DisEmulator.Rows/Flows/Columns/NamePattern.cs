using System.Text.RegularExpressions;

namespace DisEmulator.Rows.Flows.Columns;

/// <summary>A pattern for whole names: a glob in which each <c>*</c> and <c>?</c> captures, or a Java regular expression.</summary>
internal sealed partial class NamePattern
{
    private readonly string _text;
    private readonly Regex _regex;

    /// <exception cref="FlowException">The regular expression is malformed.</exception>
    public NamePattern(string text, bool isRegex, bool isCaseSensitive = false)
    {
        _text = text;
        var options = RegexOptions.Singleline | RegexOptions.CultureInvariant | (isCaseSensitive ? RegexOptions.None : RegexOptions.IgnoreCase);
        try
        {
            _regex = new Regex($@"\A(?:{(text is ".*" or "*" ? "(.*)" : isRegex ? text : FromGlob(text))})\z", options, TimeSpan.FromMilliseconds(250));
        }
        catch (ArgumentException)
        {
            throw FlowException.BadSetting($"the pattern '{text}' is not a regular expression");
        }
    }

    public bool Matches(string name) => Match(name).Success;

    /// <summary>The name that a template makes, in which <c>$0</c> is the whole name and <c>$1</c> or a <c>*</c> a capture. Null if it does not match.</summary>
    public string? Rewrite(string name, string template)
    {
        var (match, stars) = (Match(name), 0);
        return !match.Success ? null : Recall().Replace(
            template, recall => match.Groups[recall.Value == "*" ? ++stars : recall.Groups[1].Value[0] - '0'].Value);
    }

    private static string FromGlob(string glob) => string.Concat(glob.Select(letter => letter switch
    {
        '*' => "(.*)",
        '?' => "(.)",
        _ => Regex.Escape(letter.ToString()),
    }));

    [GeneratedRegex(@"\$([0-9])|\*")]
    private static partial Regex Recall();

    private Match Match(string name)
    {
        try
        {
            return _regex.Match(name);
        }
        catch (RegexMatchTimeoutException)
        {
            throw FlowException.BadSetting($"the pattern '{_text}' takes too long to match");
        }
    }
}
