namespace DisEmulator.SeedData;

/// <summary>A scalar as it stands in its file, with quotes, indentation and line breaks, starting at <paramref name="Start"/>.</summary>
internal readonly record struct ScalarSource(ReadOnlyMemory<char> Text, Place Start)
{
    /// <summary>
    /// Where the character at this offset of the scalar's value was written. YAML changes only blanks and doubled quotes on
    /// the way, so the other characters pair up in order. After an escape they no longer do, and the answer is null.
    /// </summary>
    public Place? Locate(string value, int offset)
    {
        var source = Text.Span;
        var at = source is ['|' or '>', ..] ? source.IndexOf('\n') + 1 : source is ['\'' or '"', ..] ? 1 : 0;
        for (var i = 0; i <= offset && i < value.Length; i++)
        {
            if (char.IsWhiteSpace(value[i]))
            {
                continue;
            }

            at += source[at..].Length - source[at..].TrimStart().Length;
            if (at == source.Length || source[at] != value[i])
            {
                return null;
            }

            if (i < offset)
            {
                at = Math.Min(at + (source[0] == '\'' && value[i] == '\'' ? 2 : 1), source.Length);
            }
        }

        var before = source[..at];
        return before.LastIndexOf('\n') is >= 0 and var lineEnd
            ? Start with { Line = Start.Line + before.Count('\n'), Column = at - lineEnd }
            : Start with { Column = Start.Column + at };
    }
}
