namespace DisEmulator.Policy;

/// <summary>A warning, with the name of the check that raised it.</summary>
internal sealed record Doubt(string Rule, Diagnostic Diagnostic, StatementIndex? Related = null)
{
    public Doubt(string rule, TextSpan span, string message, string? help = null)
        : this(rule, new Diagnostic(span, message, help))
    {
    }

    public static string? DidYouMean(string? name) => name is null ? null : $"did you mean {PlainText.Quote(name)}?";
}
