using System.Text;
using System.Text.RegularExpressions;

namespace DisEmulator.DataIntegration.Runs.Expressions;

internal enum TokenKind
{
    Word,
    Number,
    Text,
    Symbol,
    End,
}

internal readonly record struct Token(TokenKind Kind, string Text, int Position)
{
    public bool Is(string text) => Kind is TokenKind.Word or TokenKind.Symbol && Text.Equals(text, StringComparison.OrdinalIgnoreCase);

    public override string ToString() => Kind == TokenKind.End ? "the end" : $"'{Values.Shorten(Text)}' at character {Position + 1}";
}

internal static partial class Lexer
{
    /// <summary>Also bounds how deep the evaluation of a long chain of operators goes.</summary>
    public const int MaxTokens = 2_000;

    public static List<Token> Read(string text)
    {
        List<Token> tokens = [];
        for (var at = 0; at < text.Length;)
        {
            if (char.IsWhiteSpace(text[at]))
            {
                at++;
                continue;
            }

            if (tokens.Count == MaxTokens)
            {
                throw new ExpressionException($"it has more than {MaxTokens} words and symbols");
            }

            tokens.Add(text[at] is '\'' or '"' ? Quoted(text, ref at) : Bare(text, ref at));
        }

        tokens.Add(new Token(TokenKind.End, "", text.Length));
        return tokens;
    }

    private static Token Bare(string text, ref int at)
    {
        var match = Pattern().Match(text, at);
        if (!match.Success)
        {
            throw new ExpressionException($"character {at + 1} starts no word, number or operator");
        }

        at += match.Length;
        var kind = match.Groups["number"].Success ? TokenKind.Number : match.Groups["word"].Success ? TokenKind.Word : TokenKind.Symbol;
        return new Token(kind, match.Value.TrimStart('$'), match.Index);
    }

    private static Token Quoted(string text, ref int at)
    {
        var (start, quote, value) = (at, text[at], new StringBuilder());
        for (at++; at < text.Length; at++)
        {
            var next = at + 1 < text.Length ? text[at + 1] : '\0';
            if ((text[at] == quote && next == quote) || (text[at] == '\\' && (next == quote || next == '\\')))
            {
                at++;
            }
            else if (text[at] == quote)
            {
                at++;
                return new Token(TokenKind.Text, value.ToString(), start);
            }

            value.Append(text[at]);
        }

        throw new ExpressionException($"the quote at character {start + 1} is not closed");
    }

    [GeneratedRegex(@"\G(?:(?<number>[0-9]+(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?)|(?<word>\$?[\p{L}_]\w*(?:\.\w+)*)|[=!<>]=|<>|&&|\|\||[-+*/%(),=<>!])")]
    private static partial Regex Pattern();
}
