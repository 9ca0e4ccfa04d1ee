namespace DisEmulator.Policy;

/// <summary>A remark on a stretch of a statement. Both texts are one line and safe to print.</summary>
internal sealed record Diagnostic(TextSpan Span, string Message, string? Help = null)
{
    /// <summary>The statement is past one of our own limits, for which the cloud has no words.</summary>
    public bool IsOverLimit { get; init; }

    public string MessageWithHelp => Help is null ? Message : $"{Message}; {Help}";
}

/// <summary>Unwinds a parser to its entry point, which turns it into a result.</summary>
internal sealed class SyntaxException(Diagnostic diagnostic) : Exception(diagnostic.Message)
{
    public SyntaxException(TextSpan span, string message, string? help = null)
        : this(new Diagnostic(span, message, help))
    {
    }

    public Diagnostic Diagnostic => diagnostic;
}
