using System.Text.RegularExpressions;
using DisEmulator.Rows.Expressions;
using DisEmulator.Rows.Expressions.Managed;

namespace DisEmulator.Rows.Flows.Columns;

/// <summary>A pattern for whole names: a glob in which each <c>*</c> and <c>?</c> captures, or a Java regular expression.</summary>
/// <remarks>Its methods throw a <see cref="FlowException"/> if it is malformed or takes too long.</remarks>
internal sealed partial class NamePattern(string text, bool isRegex, bool isCaseSensitive = false)
{
    private readonly string _regex = $@"(?s{(isCaseSensitive ? "" : "iu")})\A(?:{(text is ".*" or "*" ? "(.*)" : isRegex ? text : FromGlob(text))})\z";

    public bool Matches(string name) => Run(regex => regex.IsFoundIn(name));

    /// <summary>The name that a template makes, in which <c>$0</c> is the whole name and <c>$1</c> or a <c>*</c> a capture. Null if it does not match.</summary>
    public string? Rewrite(string name, string template)
    {
        var stars = 0;
        return !Matches(name) ? null : Recall().Replace(
            template, recall => Run(regex => regex.Extract(name, recall.Value == "*" ? ++stars : recall.Value[1] - '0')) ?? "");
    }

    private static string FromGlob(string glob) => string.Concat(glob.Select(letter => letter switch
    {
        '*' => "(.*)",
        '?' => "(.)",
        _ => char.IsAscii(letter) && !char.IsAsciiLetterOrDigit(letter) ? $@"\x{(int)letter:x2}" : letter.ToString(),
    }));

    [GeneratedRegex(@"\$[0-9]|\*")]
    private static partial Regex Recall();

    private T Run<T>(Func<JavaRegex, T> use)
    {
        try
        {
            return use(JavaRegex.Of(_regex));
        }
        catch (ExpressionException e)
        {
            var clause = $"the pattern {Excerpt.Quote(text)} cannot be used: {e.Message.Replace(Excerpt.Quote(_regex), Excerpt.Quote(text), StringComparison.Ordinal)}";
            throw e.IsUnsupported ? FlowException.Unsupported(clause) : FlowException.BadSetting(clause);
        }
    }
}
