namespace DisEmulator.Rows.Expressions.Syntax;

/// <summary>How the text of a data flow's expression differs from that of a pipeline or a REST task.</summary>
/// <param name="HasSparkQuoting">
/// Whether double quotes mark a name, a backslash begins one of Spark's escapes, and texts side by side are joined.
/// Otherwise both quotes mark a text, in which the quote is doubled or follows a backslash.
/// </param>
/// <param name="MaxTokens">The most words and symbols.</param>
/// <param name="MaxDepth">The deepest nesting.</param>
internal sealed record Dialect(bool HasSparkQuoting, int MaxTokens, int MaxDepth)
{
    public static readonly Dialect Flow = new(true, 20_000, 128);
    public static readonly Dialect Task = new(false, 2_000, 64);
}
