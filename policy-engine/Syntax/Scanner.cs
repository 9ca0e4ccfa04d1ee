using System.Diagnostics.CodeAnalysis;

namespace DisEmulator.Policy;

/// <summary>
/// A cursor that the parsers drive. There is no token stream, because what a slash or a colon means depends on where it stands.
/// It always rests on the first character of the next token.
/// </summary>
internal sealed class Scanner
{
    private const string Blanks = " \t\r\n";

    private readonly string _text;
    private int _lastEnd;
    private List<TextSpan>? _comments;

    public Scanner(string text)
    {
        _text = text;
        Advance(0);
    }

    public int Position { get; private set; }

    public bool AtEnd => Position == _text.Length;

    public List<Diagnostic> Warnings { get; } = [];

    /// <summary>A matching rule takes them; a statement does not.</summary>
    public bool TakesDoubleQuotes { get; init; }

    /// <summary>Those passed so far. Each runs from <c>//</c> to the end of its line.</summary>
    public IReadOnlyList<TextSpan> Comments => _comments ?? [];

    /// <summary>The word at the cursor; empty if something else stands there.</summary>
    public ReadOnlySpan<char> NextWord => _text.AsSpan(Position, WordLength(Position, colons: false));

    /// <summary>The word after <see cref="NextWord"/>.</summary>
    public ReadOnlySpan<char> SecondWord
    {
        get
        {
            var start = SkipBlanks(Position + NextWord.Length);
            return _text.AsSpan(start, WordLength(start, colons: false));
        }
    }

    public static bool IsWordCharacter(char character) => char.IsLetterOrDigit(character) || character is '_' or '-' or '.' or '@' or '+';

    /// <summary>From the given offset to the end of the last token taken.</summary>
    public TextSpan From(int start) => new(start, _lastEnd - start);

    public bool At(char symbol) => !AtEnd && _text[Position] == symbol;

    public bool At(string keyword) => NextWord.Equals(keyword, StringComparison.OrdinalIgnoreCase);

    public bool Take(char symbol) => At(symbol) && Advance(1);

    public bool Take(string keyword) => At(keyword) && Advance(keyword.Length);

    public void Expect(char symbol, string expected)
    {
        if (!Take(symbol))
        {
            throw Unexpected(expected);
        }
    }

    public void Expect(string keyword, string? help = null)
    {
        if (!Take(keyword))
        {
            throw Unexpected($"`{keyword}`", [keyword], help);
        }
    }

    public Word Word(string expected, bool colons = false)
    {
        var span = new TextSpan(Position, WordLength(Position, colons));
        return span.Length > 0 && Advance(span.Length) ? new Word(span.Of(_text), span) : throw Unexpected(expected);
    }

    /// <summary>A word, or any text in quotes.</summary>
    public Word Name(string expected)
    {
        var name = At('\'') ? Delimited('\'', "quote") : Word(expected);
        return name.Text.Length > 0 ? name : throw new SyntaxException(name.Span, $"expected {expected}, found empty quotes");
    }

    public Word Delimited(char delimiter, string delimiterName)
    {
        var start = Position;
        var close = _text.IndexOf(delimiter, start + 1);
        if (close < 0)
        {
            throw new SyntaxException(StrayCharacters.FirstCurlyQuote(_text, start)
                ?? new Diagnostic(new TextSpan(start, _text.Length - start), $"this {delimiterName} is never closed", $"end the value with {delimiter}"));
        }

        Advance(close + 1 - start);
        return new Word(_text[(start + 1)..close], From(start));
    }

    /// <summary>Where a value is due, <c>//</c> with nothing but the end of the comparison behind it is an empty pattern, not a comment.</summary>
    public TextSpan? TakeEmptyPattern()
    {
        var start = _text.Length - _text.AsSpan(_lastEnd).TrimStart(Blanks).Length;
        if (_text.AsSpan(start) is not ['/', '/', .. var rest] || rest.TrimStart(Blanks) is not ([] or [',' or ')' or '}', ..]))
        {
            return null;
        }

        _comments!.RemoveAll(comment => comment.Start >= start);
        Position = start;
        Advance(2);
        return From(start);
    }

    /// <summary>The error for whatever stands at the cursor. A near miss among the keywords takes the place of the help.</summary>
    public SyntaxException Unexpected(string expected, string[]? keywords = null, string? help = null)
    {
        if (AtEnd)
        {
            return new SyntaxException(new TextSpan(_lastEnd, 0), $"expected {expected}, but the text ends here", help);
        }

        if (IsStray(out var stray))
        {
            return new SyntaxException(stray);
        }

        var span = new TextSpan(Position, Math.Max(NextWord.Length, 1));
        var found = span.Of(_text);
        var spelling = NextWord.IsEmpty ? null : Spelling.DidYouMean(found, keywords ?? []);
        return new SyntaxException(span, $"expected {expected}, found {PlainText.Quote(found)}", spelling ?? help);
    }

    private bool IsStray([NotNullWhen(true)] out Diagnostic? stray) => (stray = StrayCharacters.Describe(_text, Position)) is not null;

    private bool Advance(int length)
    {
        _lastEnd = Position + length;
        Position = SkipBlanks(_lastEnd, notesComments: true);
        return true;
    }

    private int SkipBlanks(int at, bool notesComments = false)
    {
        while (_text.AsSpan(at).TrimStart(Blanks) is var rest)
        {
            at = _text.Length - rest.Length;
            if (rest is not ['/', '/', ..])
            {
                break;
            }

            var comment = new TextSpan(at, rest.IndexOfAny('\r', '\n') is >= 0 and var length ? length : rest.Length);
            if (notesComments)
            {
                (_comments ??= []).Add(comment);
            }

            at = comment.End;
        }

        return at;
    }

    private int WordLength(int start, bool colons)
    {
        var end = start;
        while (end < _text.Length && (IsWordCharacter(_text[end]) || (colons && _text[end] == ':')))
        {
            end++;
        }

        return end - start;
    }
}
