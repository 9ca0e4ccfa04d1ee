using DisEmulator.Policy;

namespace DisEmulator.Cli.Policies;

/// <summary>A finding at its place in a file. <c>Last</c> is its last character, and <c>Source</c> the line on which it starts.</summary>
internal sealed record FileFinding(
    string File, string Source, LinePosition Start, LinePosition Last, LintSeverity Severity, string Rule, string Message, string? Help)
{
    // A JSON file may be one long line.
    private const int MostBefore = 140;
    private const int MostMarked = 160;
    private const int MostAfter = 60;

    public string SeverityName => Severity == LintSeverity.Error ? "error" : "warning";

    public string MessageWithHelp => Help is null ? Message : $"{Message}; {Help}";

    public JsonObject ToJson() => new()
    {
        ["severity"] = SeverityName,
        ["file"] = File,
        ["line"] = Start.Line,
        ["column"] = Start.Column,
        ["endLine"] = Last.Line,
        ["endColumn"] = Last.Column + 1,
        ["rule"] = Rule,
        ["message"] = MessageWithHelp,
    };

    public void Write(TextWriter output)
    {
        var from = Math.Min(Start.Column - 1, Source.Length);
        var to = Math.Min(Last.Line == Start.Line ? Math.Min(Last.Column, Source.Length) : Source.Length, from + MostMarked);
        var before = (from > MostBefore ? "..." : "") + Shown(Math.Max(0, from - MostBefore), from);
        var after = Shown(to, Math.Min(Source.Length, to + MostAfter)) + (Source.Length > to + MostAfter ? "..." : "");
        var marked = Shown(from, to);
        var number = $" {Start.Line} ";
        var gutter = new string(' ', number.Length);
        output.WriteLine($"{PlainText.Escape(File)}:{Start.Line}:{Start.Column}: {SeverityName}: {Message} [{Rule}]");
        output.WriteLine($"{number}| {before}{marked}{after}");
        output.WriteLine($"{gutter}| {new string(' ', before.Length)}{new string('^', Math.Max(1, marked.Length))}");
        if (Help is not null)
        {
            output.WriteLine($"{gutter}= help: {Help}");
        }

        output.WriteLine();
    }

    private string Shown(int from, int to) => PlainText.Escape(Source[from..to].Replace('\t', ' '));
}
