using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace DisEmulator.Rows.Expressions.Syntax;

internal sealed partial class Lexer(string text, Dialect dialect)
{
    public const string MacroInput = "%MACRO_INPUT%";

    private readonly List<Token> _tokens = [];
    private int _at;

    public List<Token> ReadAll()
    {
        while (SkipBlanks())
        {
            if (_tokens.Count == dialect.MaxTokens)
            {
                throw new ExpressionException($"it has more than {dialect.MaxTokens} words and symbols");
            }

            _tokens.Add(text[_at] is '\'' or '"' or '`' ? Quoted() : Bare());
        }

        _tokens.Add(new Token(TokenKind.End, "", text.Length));
        return _tokens;
    }

    // A task has no line comments: a placeholder makes "1-${N}" into "1--2".
    private bool SkipBlanks()
    {
        while (_at < text.Length)
        {
            if (char.IsWhiteSpace(text[_at]) || text[_at] == '\uFEFF')
            {
                _at++;
            }
            else if (dialect.HasSparkQuoting && text.AsSpan(_at).StartsWith("--"))
            {
                _at = text.IndexOfAny(['\n', '\r'], _at) is >= 0 and var end ? end : text.Length;
            }
            else if (text.AsSpan(_at).StartsWith("/*"))
            {
                _at = text.IndexOf("*/", _at + 2, StringComparison.Ordinal) is >= 0 and var end
                    ? end + 2
                    : throw new ExpressionException("a comment is not closed", _at);
            }
            else
            {
                return true;
            }
        }

        return false;
    }

    private Token Bare()
    {
        // In a path, what follows a name is a dot and what follows a dot is a name, even if it begins with a digit.
        var last = _tokens.Count > 0 ? _tokens[^1] : new Token(TokenKind.End, "", 0);
        var isInPath = _at > 0 && (text[_at] == '.' ? text[_at - 1] is ')' or ']' or '"' or '`' or '%' || (last.IsName && !char.IsWhiteSpace(text[_at - 1])) : last.Is("."));
        var match = isInPath && PathPart().Match(text, _at) is { Success: true } part ? part : Pattern().Match(text, _at);
        if (!match.Success)
        {
            throw new ExpressionException($"no word, number or operator begins with {Excerpt.Quote(StringInfo.GetNextTextElement(text, _at))}", _at);
        }

        _at += match.Length;
        return match.Groups["parameter"] is { Success: true } parameter
            ? new Token(TokenKind.Parameter, parameter.Value, match.Index)
            : new Token(match.Groups["number"].Success ? TokenKind.Number : match.Groups["word"].Success ? TokenKind.Word : TokenKind.Symbol, match.Value, match.Index);
    }

    private Token Quoted()
    {
        var (start, quote, value) = (_at, text[_at], new StringBuilder());
        var isName = quote == '`' || (quote == '"' && dialect.HasSparkQuoting);
        var isSparkText = !isName && dialect.HasSparkQuoting;
        for (_at++; _at < text.Length; _at++)
        {
            var (letter, next) = (text[_at], _at + 1 < text.Length ? text[_at + 1] : '\0');
            if (isSparkText && letter == '\\' && _at + 1 < text.Length)
            {
                value.Append(Escape());
            }
            else if (!isSparkText && ((letter == quote && next == quote) || (!isName && letter == '\\' && (next == quote || next == '\\'))))
            {
                value.Append(text[++_at]);
            }
            else if (letter == quote)
            {
                _at++;
                return new Token(isName ? TokenKind.QuotedName : TokenKind.Text, value.ToString(), start);
            }
            else
            {
                value.Append(letter);
            }
        }

        throw new ExpressionException("a quote is not closed", start);
    }

    // It leaves the position on the escape's last character.
    private string Escape()
    {
        if (CodeEscape().Match(text, _at) is { Success: true } code)
        {
            _at += code.Length - 1;
            var value = code.Groups["octal"].Success ? Convert.ToInt32(code.Groups["octal"].Value, 8) : Convert.ToInt32(code.Groups["hex"].Value, 16);
            return value <= char.MaxValue ? ((char)value).ToString() : char.ConvertFromUtf32(value);
        }

        return text[++_at] switch
        {
            '0' => "\0",
            'b' => "\b",
            'n' => "\n",
            'r' => "\r",
            't' => "\t",
            'Z' => "\u001A",
            '%' or '_' => $"\\{text[_at]}",
            var other => other.ToString(),
        };
    }

    [GeneratedRegex("""
        \G(?:
            (?<number>(?>(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)(?:(?i:BD|[LSYDF])(?!\w))?)
          | (?<word>[\p{L}_]\w*)
          | \$(?<parameter>[\p{L}_]\w*(?:\.\w+)*) | \$\{(?<parameter>[\w.]+)\}
          | (?i:%MACRO_INPUT%) | <=> | [=!<>]= | <> | -> | && | \|\| | [-+*/%(),=<>!.:\[\]&|^~])
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Pattern();

    [GeneratedRegex(@"\G(?:(?<word>\w+)|\.)")]
    private static partial Regex PathPart();

    [GeneratedRegex(@"\G\\(?:u(?<hex>[0-9a-fA-F]{4})|U(?<hex>00(?:0[0-9a-fA-F]|10)[0-9a-fA-F]{4})|(?<octal>[01][0-7]{2}))")]
    private static partial Regex CodeEscape();
}
