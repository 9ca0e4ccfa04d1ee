using System.Globalization;
using System.Runtime.CompilerServices;

namespace DisEmulator.Rows.Expressions.Syntax;

/// <summary>The tokens of one text, read from left to right, with a bound on nesting.</summary>
internal sealed class TokenReader(string text, Dialect dialect)
{
    private readonly List<Token> _tokens = new Lexer(text, dialect).ReadAll();
    private int _next;
    private int _depth;

    public Token Next => Peek(0);

    public Token Peek(int ahead) => _tokens[Math.Min(_next + ahead, _tokens.Count - 1)];

    public Token Read() => _tokens[_next++];

    /// <summary>Passes these words or symbols if all of them come next.</summary>
    public bool Take(params ReadOnlySpan<string> texts)
    {
        for (var i = 0; i < texts.Length; i++)
        {
            if (!Peek(i).Is(texts[i]))
            {
                return false;
            }
        }

        _next += texts.Length;
        return true;
    }

    /// <summary>Passes the one that comes next, and returns it as it is spelled here.</summary>
    public string? TakeAny(params string[] texts) => Array.Find(texts, candidate => Take(candidate));

    public void Expect(string wanted)
    {
        if (!Take(wanted))
        {
            throw Unexpected(wanted);
        }
    }

    public void ExpectEnd(string wanted)
    {
        if (Next.Kind != TokenKind.End)
        {
            throw Unexpected(wanted);
        }
    }

    public string Name(string wanted) => Next.IsName ? Read().Text : throw Unexpected(wanted);

    public int WholeNumber()
    {
        var sign = Take("-") ? -1 : 1;
        if (Next.Kind is not (TokenKind.Number or TokenKind.Text) || !int.TryParse(Next.Text, CultureInfo.InvariantCulture, out var number))
        {
            throw Unexpected("a whole number");
        }

        _next++;
        return sign * number;
    }

    /// <summary>One item or more, with commas between them.</summary>
    public List<T> List<T>(Func<T> read)
    {
        List<T> items = [read()];
        while (Take(","))
        {
            items.Add(read());
        }

        return items;
    }

    public T Nested<T>(Func<T> read)
    {
        var item = ++_depth > dialect.MaxDepth || !RuntimeHelpers.TryEnsureSufficientExecutionStack()
            ? throw new ExpressionException($"it is nested more than {_depth - 1} deep", Next.Position)
            : read();
        _depth--;
        return item;
    }

    public ExpressionException Unexpected(string wanted) => new($"expected {wanted}, but found {Next}", Next.Position);
}
