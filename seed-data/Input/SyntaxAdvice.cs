namespace DisEmulator.SeedData;

/// <summary>Adds the likely cause to a YAML syntax error, since the parser's own message describes only its state.</summary>
internal static class SyntaxAdvice
{
    public static Mistake Explain(string text, Place place, string parserMessage)
    {
        var lines = text.Split('\n');

        // For a tab, the parser gives the place where the token before it began.
        if (parserMessage.Contains(" tab", StringComparison.Ordinal) &&
            Array.FindIndex(lines, Math.Clamp(place.Line - 1, 0, lines.Length), IsIndentedWithTab) is >= 0 and var index)
        {
            place = place with { Line = index + 1, Column = 1 };
        }

        var line = lines.ElementAtOrDefault(place.Line - 1) ?? "";
        var advice =
            IsIndentedWithTab(line) ? "; indent with spaces, not tabs"
            : line.Contains('\u00A0', StringComparison.Ordinal) ? "; this line has a no-break space (U+00A0), so type a plain space"
            : line.AsSpan().ContainsAny("‘’“”") ? "; this line has curly quotes, so type straight ones"
            : line.Contains("${", StringComparison.Ordinal) ? "; inside [ ] or { }, put double quotes around text that holds `${...}`"
            : "";
        var cause = parserMessage.TrimEnd('.');
        return new Mistake(place, $"this is not valid YAML or JSON: {cause[..1].ToLowerInvariant()}{cause[1..]}{advice}");
    }

    private static bool IsIndentedWithTab(string line) => line.AsSpan().TrimStart(' ') is ['\t', ..];
}
