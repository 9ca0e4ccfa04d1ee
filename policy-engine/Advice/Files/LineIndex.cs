namespace DisEmulator.Policy;

/// <summary>The lines of a text, whether they end in LF, CRLF or CR.</summary>
internal sealed class LineIndex
{
    private readonly List<int> _starts = [0];

    public LineIndex(string text)
    {
        Text = text;
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] == '\n' || (text[i] == '\r' && (i + 1 == text.Length || text[i + 1] != '\n')))
            {
                _starts.Add(i + 1);
            }
        }
    }

    public string Text { get; }

    public int Count => _starts.Count;

    public int StartOf(int line) => _starts[line - 1];

    public ReadOnlySpan<char> Line(int line) =>
        Text.AsSpan()[StartOf(line)..(line < Count ? StartOf(line + 1) : Text.Length)].TrimEnd("\r\n");

    public LinePosition Locate(int offset)
    {
        var found = _starts.BinarySearch(offset);
        var line = found >= 0 ? found + 1 : ~found;
        return new LinePosition(line, offset - StartOf(line) + 1);
    }
}
