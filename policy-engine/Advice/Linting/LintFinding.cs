namespace DisEmulator.Policy;

/// <summary>How bad a <see cref="LintFinding"/> is.</summary>
public enum LintSeverity
{
    /// <summary>The statement parses, but is unlikely to do what was meant.</summary>
    Warning,

    /// <summary>The statement does not parse.</summary>
    Error,
}

/// <summary>One statement among those that were linted together.</summary>
/// <param name="Policy">Its policy, from zero.</param>
/// <param name="Statement">Its place in that policy, from zero.</param>
public readonly record struct StatementIndex(int Policy, int Statement);

/// <summary>Something that is wrong with a statement. Its texts are one line each, and safe to print.</summary>
/// <param name="Severity">How bad it is.</param>
/// <param name="Rule">The name of the check, such as <c>unknown-permission</c>.</param>
/// <param name="Index">The statement.</param>
/// <param name="Span">Where in that statement.</param>
/// <param name="Message">What is wrong.</param>
/// <param name="Help">How to mend it, where that is known.</param>
/// <param name="Related">The other statement that the message speaks of, if any.</param>
public sealed record LintFinding(
    LintSeverity Severity, string Rule, StatementIndex Index, TextSpan Span, string Message, string? Help, StatementIndex? Related);
