namespace DisEmulator.SeedData;

/// <summary>Adds the likely cause to a YAML syntax error, since the parser's own message describes only its state.</summary>
internal static class SyntaxAdvice
{
    /// <param name="text">The whole document.</param>
    /// <param name="lastRead">The line of the last value that was read. The cause lies between it and where the parser gave up.</param>
    /// <param name="place">Where the parser gave up.</param>
    /// <param name="parserMessage">Its words.</param>
    public static Mistake Explain(string text, int lastRead, Place place, string parserMessage)
    {
        var lines = text.Split('\n');
        var cause = parserMessage.TrimEnd('.');
        var message = $"this is not valid YAML or JSON: {cause[..1].ToLowerInvariant()}{cause[1..]}";

        // For a tab, the parser gives the place where the token before it began.
        var isTab = parserMessage.Contains(" tab", StringComparison.Ordinal);
        var last = isTab ? lines.Length : Math.Min(place.Line, lines.Length);
        for (var number = Math.Max(1, Math.Min(lastRead, place.Line)); number <= last; number++)
        {
            if ((isTab ? TabAdvice(lines[number - 1]) : Advice(lines[number - 1], isWhereItStopped: number == place.Line)) is { } advice)
            {
                return new Mistake(number == place.Line ? place : place with { Line = number, Column = 1 }, $"{message}; {advice}");
            }
        }

        return new Mistake(place, message);
    }

    private static string? TabAdvice(string line) => line.AsSpan().TrimStart(' ') is ['\t', ..] ? "indent with spaces, not tabs" : null;

    // Quotes and placeholders are common in good text, so they are blamed only on the line where the parser stopped.
    private static string? Advice(string line, bool isWhereItStopped) =>
        line.AsSpan().TrimStart() is ['#', ..] ? null
        : line.Contains('\u00A0', StringComparison.Ordinal) ? "this line has a no-break space (U+00A0), so type a plain space"
        : line.StartsWith("```", StringComparison.Ordinal) ? "remove the Markdown fence around the text"
        : line.AsSpan().TrimStart() is ['/', '/' or '*', ..] ? "a comment starts with `#`, not `//`"
        : !isWhereItStopped ? null
        : line.AsSpan().ContainsAny("‘’“”") ? "this line has curly quotes, so type straight ones"
        : line.Contains("${", StringComparison.Ordinal) ? "inside [ ] or { }, put double quotes around text that holds `${...}`"
        : TabAdvice(line);
}
