namespace DisEmulator.SeedData;

/// <summary>Text whose placeholders have been replaced, which can still say where each part of it was written.</summary>
internal sealed class ExpandedText(string text, IReadOnlyList<ExpandedText.Replacement> replacements)
{
    public string Text => text;

    /// <summary>The offset in the text as written; anywhere in a replaced id, that of its placeholder.</summary>
    public int OriginalOffset(int offset)
    {
        var shift = 0;
        foreach (var replacement in replacements)
        {
            if (offset < replacement.NewEnd)
            {
                return Math.Min(offset + shift, replacement.Start);
            }

            shift = replacement.End - replacement.NewEnd;
        }

        return offset + shift;
    }

    internal readonly record struct Replacement(int Start, int End, int NewEnd);
}
