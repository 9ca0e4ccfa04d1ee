using System.Text.RegularExpressions;

namespace DisEmulator.Policy;

/// <summary>Names what comes along around a statement that is copied from a list, a document or source code.</summary>
internal static partial class PastedText
{
    /// <summary>The bullet, number or quote in front of a statement; null if there is none.</summary>
    public static Diagnostic? Wrapping(string text)
    {
        if (Wrapped().Match(text) is not { Success: true } match)
        {
            return null;
        }

        var (marker, quote) = (match.Groups["marker"], match.Groups["quote"]);
        if (!marker.Success && !quote.Success)
        {
            return null;
        }

        var (found, what) = !marker.Success ? (quote, "the statement stands in quotes")
            : (marker, $"the statement starts with {(marker.Value.Any(char.IsAsciiLetterOrDigit) ? "a list's number" : "a list's bullet")}, {PlainText.Quote(marker.Value)}");
        var remedy = !quote.Success ? "delete it" : marker.Success ? "delete it, and the quotes around the statement" : "delete the quotes around it, and any comma after them";
        return new Diagnostic(new TextSpan(found.Index, found.Length), what, remedy);
    }

    /// <summary>A separator, or another language's comment, at the offset where parsing stopped; null if none stands there.</summary>
    public static Diagnostic? Ending(string text, int at) => text.AsSpan(at).TrimEnd() switch
    {
        [',' or ';'] => new(new TextSpan(at, 1), $"the statement ends in a {(text[at] == ',' ? "comma" : "semicolon")}", "delete it; a statement has no terminator"),
        ['#', ..] or ['-', '-', ' ', ..] or ['/', '*', ' ', .., '*', '/'] => new(new TextSpan(at, text[at] == '#' ? 1 : 2), "this is no comment in a statement", "start a comment with `//`"),
        _ => null,
    };

    [GeneratedRegex(
        """\A\s*(?:(?<marker>[-*+>|\u00B7\u2013\u2014\u2022\u2023\u2043\u25A0-\u25FF\uF0A7\uF0B7]{1,3}|o(?=\s)|\(?(?:[0-9]{1,4}|[a-z])[.):]|[0-9]{1,4}(?=\s))\s*)?"""
        + """(?<quote>\\?["'`\u2018\u201C]{1,3})?\s*(?:allow|deny|define|endorse|admit)\s""",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Wrapped();
}
