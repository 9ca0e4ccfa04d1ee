using System.Text;

namespace DisEmulator.Cli;

/// <summary>
/// Spells out the characters that could drive a terminal or reorder what it shows. Every command writes through it, so
/// none can forget. The spelling is JSON's, which keeps JSON output valid.
/// </summary>
internal sealed class TerminalWriter(TextWriter inner) : TextWriter
{
    public override Encoding Encoding => inner.Encoding;

    public override void Write(char value) => Write(value.ToString());

    public override void Write(char[] buffer, int index, int count) => Write(new string(buffer, index, count));

    public override void Write(string? value) => inner.Write(Escape(value));

    public override void WriteLine() => inner.WriteLine();

    public override void WriteLine(string? value) => inner.WriteLine(Escape(value));

    // The base class would write from another thread, and a line in two parts.
    public override Task WriteLineAsync(string? value) => inner.WriteLineAsync(Escape(value));

    public override void Flush() => inner.Flush();

    private static string? Escape(string? text)
    {
        if (text is null || !text.Any(IsUnsafe))
        {
            return text;
        }

        return string.Concat(text.Replace("\r\n", "\n").Select(c => IsUnsafe(c) ? $"\\u{(int)c:X4}" : c.ToString()));
    }

    private static bool IsUnsafe(char c) =>
        (char.IsControl(c) && c is not ('\n' or '\t')) || c is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069');
}
