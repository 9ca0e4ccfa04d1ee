namespace DisEmulator.Policy;

/// <summary>Finds the name that a misspelt one was meant to be.</summary>
internal static class Spelling
{
    private const int LongestName = 256;

    /// <summary>The closest known name, blind to case. Unless told, it allows one edit in three characters, and three at most.</summary>
    public static string? Nearest(string written, IEnumerable<string> known, int? mostEdits = null)
    {
        var best = (mostEdits ?? Math.Clamp(written.Length / 3, 1, 3)) + 1;
        string? nearest = null;
        foreach (var name in known)
        {
            if (Math.Abs(name.Length - written.Length) < best && name.Length <= LongestName && Edits(written, name, best) is var edits && edits < best)
            {
                (nearest, best) = (name, edits);
            }
        }

        return nearest;
    }

    public static string? DidYouMean(string written, IEnumerable<string> known) =>
        Nearest(written, known) is { } nearest ? $"did you mean {PlainText.Quote(nearest)}?" : null;

    // Optimal string alignment: a swap of neighbours counts as one edit. It gives up at the limit.
    private static int Edits(string from, string to, int limit)
    {
        (from, to) = (from.ToUpperInvariant(), to.ToUpperInvariant());
        int[] older = new int[to.Length + 1], previous = [.. Enumerable.Range(0, to.Length + 1)], row = new int[to.Length + 1];
        for (var i = 1; i <= from.Length; i++)
        {
            row[0] = i;
            for (var j = 1; j <= to.Length; j++)
            {
                row[j] = Math.Min(Math.Min(row[j - 1], previous[j]) + 1, previous[j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1])
                {
                    row[j] = Math.Min(row[j], older[j - 2] + 1);
                }
            }

            if (row.Min() >= limit)
            {
                return limit;
            }

            (older, previous, row) = (previous, row, older);
        }

        return previous[to.Length];
    }
}
