namespace DisEmulator.SeedData;

/// <summary>Adds the likely cause to a YAML syntax error, since the parser's own message describes only its state.</summary>
internal static class SyntaxAdvice
{
    public static Mistake Explain(string text, Place place, string parserMessage)
    {
        var line = Line(text, place.Line);
        var indent = line[..(line.Length - line.TrimStart().Length)];
        var advice =
            indent.Contains('\t', StringComparison.Ordinal) ? "; indent with spaces, not tabs"
            : line.Contains('\u00A0', StringComparison.Ordinal) ? "; this line has a no-break space (U+00A0), so type a plain space"
            : line.AsSpan().ContainsAny("‘’“”") ? "; this line has curly quotes, so type straight ones"
            : line.Contains("${", StringComparison.Ordinal) ? "; inside [ ] or { }, put double quotes around text that holds `${...}`"
            : "";
        var cause = parserMessage.TrimEnd('.');
        return new Mistake(place, $"this is not valid YAML or JSON: {cause[..1].ToLowerInvariant()}{cause[1..]}{advice}");
    }

    private static string Line(string text, int number)
    {
        foreach (var range in text.AsSpan().Split('\n'))
        {
            if (--number == 0)
            {
                return text[range];
            }
        }

        return "";
    }
}
