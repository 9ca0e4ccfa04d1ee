using System.Text;
using System.Text.RegularExpressions;

namespace DisEmulator.Policy;

/// <summary>
/// Splits plain text into statements. The language has no terminator, so the words around each line break decide. They
/// decide for faulty statements too, so that one mistake does not swallow the statement after it.
/// </summary>
internal sealed partial class PlainStatementReader
{
    private const string Blanks = " \t\f\v\uFEFF";

    private static readonly HashSet<string> Openers = Words("allow deny define endorse admit");
    private static readonly HashSet<string> Subjects = Words("group dynamic-group any-user any-group service resource");
    private static readonly HashSet<string> Joiners = Words("to in of as with where and not before after between , : = ! { } ( )");
    private static readonly HashSet<string> Unfinished =
        Words("to in of as with where and not before after between compartment id any all , : = ! { (");

    private readonly LineIndex _lines;
    private readonly List<SourceStatement> _statements = [];
    private readonly StringBuilder _text = new();
    private readonly List<string> _tokens = [];
    private List<(int, int)> _runs = [];
    private int _indent;
    private int _depth;
    private bool _hasPlace;
    private bool _endsInComment;

    private PlainStatementReader(LineIndex lines) => _lines = lines;

    public static List<SourceStatement> Read(LineIndex lines)
    {
        var reader = new PlainStatementReader(lines);
        for (var number = 1; number <= lines.Count; number++)
        {
            reader.ReadLine(number);
        }

        reader.EndStatement();
        return reader._statements;
    }

    private void ReadLine(int number)
    {
        var line = _lines.Line(number);
        var (tokens, hasComment) = (new List<string>(), false);
        foreach (var match in Token().EnumerateMatches(line))
        {
            // The cloud stores this kind of comment, so it stays in the statement.
            if (line[match.Index..] is ['/', '/', .. var rest] && (rest.TrimStart() is not ([] or [',' or ')' or '}', ..]) || tokens is not [.., "=" or "(" or ","]))
            {
                hasComment = true;
                break;
            }

            if (line[match.Index] == '#')
            {
                line = line[..match.Index];
                break;
            }

            tokens.Add(line.Slice(match.Index, match.Length).ToString());
        }

        if (tokens.Count == 0)
        {
            return;
        }

        var indent = line.Length - line.TrimStart(Blanks).Length;
        if (_tokens.Count > 0 && PastedText.Wrapping(line.ToString()) is null && Continues(tokens, indent))
        {
            _text.Append(_endsInComment ? '\n' : ' ');
        }
        else
        {
            EndStatement();
            _indent = indent;
        }

        _runs.Add((_text.Length, _lines.StartOf(number) + indent));
        _text.Append(line.Trim(Blanks));
        _endsInComment = hasComment;
        _tokens.AddRange(tokens);
        _depth += tokens.Count(token => token is "{" or "(") - tokens.Count(token => token is "}" or ")");
        _hasPlace |= tokens.Exists(token => Is(token, "in") || Is(token, "as"));
    }

    private bool Continues(List<string> tokens, int indent)
    {
        var first = tokens[0];
        var second = tokens.ElementAtOrDefault(1) ?? "";
        var last = _tokens[^1];
        if (Openers.Contains(first))
        {
            // A group may be called "admit", and "deny admit" may be broken between its two words.
            var isName = Joiners.Contains(second) && (Subjects.Contains(last) || Unfinished.Contains(last));
            return isName || (_tokens.Count == 1 && Is(last, "deny") && (Is(first, "admit") || Is(first, "endorse")));
        }

        if (Joiners.Contains(first))
        {
            return true;
        }

        // "alow group ..." is a new statement with a misspelt first word, however the last one ended.
        var isMisspeltStart = _hasPlace && Subjects.Contains(second);
        return !isMisspeltStart && (_depth > 0 || !_hasPlace || indent > _indent || Unfinished.Contains(last) || AwaitsAlias());
    }

    private bool AwaitsAlias() => Is(_tokens[^1], "tenancy") && _tokens.Take(2).Any(token => Is(token, "endorse"));

    private void EndStatement()
    {
        if (_tokens.Count > 0)
        {
            _statements.Add(new SourceStatement(_text.ToString(), _lines, _runs));
        }

        _text.Clear();
        _tokens.Clear();
        _runs = [];
        _depth = 0;
        _hasPlace = false;
    }

    private static bool Is(string token, string word) => token.Equals(word, StringComparison.OrdinalIgnoreCase);

    private static HashSet<string> Words(string words) => new(words.Split(' '), StringComparer.OrdinalIgnoreCase);

    // A quoted value, a pattern, a mark or a word. A # starts a comment only where a token would start.
    [GeneratedRegex(@"'[^']*'|/[^/']*/|[,:=!{}()]|[^\s\p{Cf},:=!{}()](?:(?!//)[^\s,:=!{}()'])*")]
    private static partial Regex Token();
}
