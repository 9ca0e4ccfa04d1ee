namespace DisEmulator.Policy;

/// <summary>Names the characters that come along when a statement is pasted from a web page, a template or another language.</summary>
internal static class StrayCharacters
{
    private const string UseStraightQuote = "replace it with a straight single quote (')";
    private const string UseBlank = "replace it with an ordinary space";
    private const string Remove = "delete it";

    public static Diagnostic? Describe(string text, int at)
    {
        var character = text[at];
        if (char.IsAscii(character) && !char.IsControl(character))
        {
            return DescribeAscii(text, at);
        }

        if (Scanner.IsWordCharacter(character))
        {
            return null;
        }

        var isPair = char.IsSurrogatePair(text, at);
        var (name, help) = Lookup(character);
        var code = isPair ? char.ConvertToUtf32(text, at) : character;
        return new Diagnostic(new TextSpan(at, isPair ? 2 : 1), $"found {name} (U+{code:X4})", help);
    }

    /// <summary>A value that opens with a straight quote and closes with a curly one swallows what follows it.</summary>
    public static Diagnostic? FirstCurlyQuote(string text, int from) =>
        text.AsSpan(from).IndexOfAny("\u2018\u2019\u201C\u201D") is >= 0 and var offset ? Describe(text, from + offset) : null;

    private static Diagnostic? DescribeAscii(string text, int at) => text.AsSpan(at) switch
    {
        ['"', ..] => new(new TextSpan(at, 1), "found a double quote", "names and values take single quotes (')"),
        ['<', var next, ..] when char.IsLetter(next) => Placeholder(text, at, '>'),
        ['$', '{', ..] => Placeholder(text, at, '}'),
        ['&', '&', ..] => new(new TextSpan(at, 2), "`&&` does not join conditions", "write `all {first, second}`"),
        ['|', '|', ..] => new(new TextSpan(at, 2), "`||` does not join conditions", "write `any {first, second}`"),
        _ => null,
    };

    private static Diagnostic? Placeholder(string text, int at, char closer)
    {
        var span = new TextSpan(at, text.IndexOf(closer, at) + 1 - at);
        return span.Length > 0 ? new Diagnostic(span, $"the placeholder {PlainText.Quote(span.Of(text))} is not filled in") : null;
    }

    private static (string Name, string? Help) Lookup(char character) => character switch
    {
        '\u2018' => ("a curly quote, the left single quotation mark", UseStraightQuote),
        '\u2019' => ("a curly quote, the right single quotation mark", UseStraightQuote),
        '\u201C' => ("a curly quote, the left double quotation mark", UseStraightQuote),
        '\u201D' => ("a curly quote, the right double quotation mark", UseStraightQuote),
        '\u201A' or '\u201E' => ("a curly quote, the low quotation mark", UseStraightQuote),
        '\u00B4' => ("an acute accent", UseStraightQuote),
        '\u2032' => ("a prime", UseStraightQuote),
        '\u00A0' => ("a no-break space", UseBlank),
        '\u202F' => ("a narrow no-break space", UseBlank),
        '\u200B' => ("a zero-width space", Remove),
        '\uFEFF' => ("a byte-order mark", Remove),
        '\u00AD' => ("a soft hyphen", Remove),
        '\u2013' => ("an en dash", "replace it with a hyphen (-)"),
        '\u2014' => ("an em dash", "replace it with a hyphen (-)"),
        '\u2010' or '\u2011' or '\u2212' => ("a typographic hyphen", "replace it with a plain hyphen (-)"),
        '\u2260' => ("a not-equal sign", "write !="),
        '\uFFFD' => ("a replacement character", "the text was saved in another encoding; save it as UTF-8"),
        _ when char.IsControl(character) => ("a control character", Remove),
        _ when char.IsWhiteSpace(character) => ("a typographic space", UseBlank),
        _ when char.GetUnicodeCategory(character) == System.Globalization.UnicodeCategory.Format => ("an invisible character", Remove),
        _ => ("a character that may stand only inside quotes", null),
    };
}
