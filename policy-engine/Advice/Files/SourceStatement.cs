namespace DisEmulator.Policy;

/// <summary>One statement of a <see cref="StatementFile"/>, which knows where each of its characters stood.</summary>
public sealed class SourceStatement
{
    private readonly LineIndex _lines;
    private readonly List<(int InText, int InFile)> _runs;

    /// <summary>Each run is a stretch that was copied from the file unbroken. The first starts at 0.</summary>
    internal SourceStatement(string text, LineIndex lines, List<(int InText, int InFile)> runs)
    {
        Text = text;
        _lines = lines;
        _runs = runs;
    }

    /// <summary>The statement as the service would get it: no <c>#</c> comments, no JSON escapes, and its lines joined by a blank, except after a <c>//</c> comment.</summary>
    public string Text { get; }

    /// <summary>Where the statement begins in its file.</summary>
    public LinePosition Start => Locate(0);

    /// <summary>Where the character at this offset of <see cref="Text"/> stands in the file. The offset may be one past the end.</summary>
    public LinePosition Locate(int offset)
    {
        offset = Math.Clamp(offset, 0, Text.Length);
        var (inText, inFile) = _runs.FindLast(run => run.InText <= offset);
        return _lines.Locate(inFile + offset - inText);
    }
}
