namespace DisEmulator.Rows.Expressions.Managed;

/// <summary>SQL's LIKE: <c>%</c> is any text, <c>_</c> any one character, and the escape character takes the next character as it is.</summary>
internal static class LikePattern
{
    private const long MaxSteps = 50_000_000;
    private const int AnyText = -1;
    private const int AnyOne = -2;

    public static bool Matches(string text, string pattern, char escape = '\\')
    {
        if ((long)text.Length * pattern.Length > MaxSteps)
        {
            throw new ExpressionException("the text and the pattern of LIKE are too long");
        }

        var (letters, marks) = (CodePoints(text), Marks(CodePoints(pattern), escape));
        var (at, next) = (0, 0);

        // On a mismatch the last % takes one more character. No earlier one need ever take more.
        (int At, int Next)? retry = null;
        while (at < letters.Count)
        {
            if (next < marks.Count && marks[next] == AnyText)
            {
                retry = (at, ++next);
            }
            else if (next < marks.Count && (marks[next] == AnyOne || marks[next] == letters[at]))
            {
                (at, next) = (at + 1, next + 1);
            }
            else if (retry is { } last)
            {
                retry = (at, next) = (last.At + 1, last.Next);
            }
            else
            {
                return false;
            }
        }

        return marks.Skip(next).All(mark => mark == AnyText);
    }

    /// <summary>Spark lets the escape character stand only before <c>%</c>, <c>_</c> and itself.</summary>
    public static string CheckEscapes(string pattern, char escape)
    {
        for (var at = pattern.IndexOf(escape, StringComparison.Ordinal); at >= 0; at = pattern.IndexOf(escape, at + 2))
        {
            if (at + 1 == pattern.Length || (pattern[at + 1] is not ('%' or '_') && pattern[at + 1] != escape))
            {
                throw new ExpressionException($"in the pattern {Excerpt.Quote(pattern)}, {escape} must stand before %, _ or itself");
            }
        }

        return pattern;
    }

    private static List<int> CodePoints(string text) => [.. text.EnumerateRunes().Select(rune => rune.Value)];

    private static List<int> Marks(List<int> pattern, char escape)
    {
        List<int> marks = [];
        for (var at = 0; at < pattern.Count; at++)
        {
            marks.Add(pattern[at] switch { var letter when letter == escape && at + 1 < pattern.Count => pattern[++at], '%' => AnyText, '_' => AnyOne, var letter => letter });
        }

        return marks;
    }
}
