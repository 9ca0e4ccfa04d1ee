using DisEmulator.Wire;

namespace DisEmulator.WebConsole;

/// <summary>What saving a draft would refuse, and what the linter doubts, each at its place in the editor's text.</summary>
internal static class PolicyFindings
{
    public static JsonObject Of(PolicyDraft draft)
    {
        var findings = draft.Source.Error is { } error ? [Describe("error", error.Message, error.Position, error.Position)] : Found(draft).Select(one => Locate(draft, one));
        return new JsonObject { ["statements"] = draft.Policy.Statements.ToJsonArray(), ["findings"] = findings.ToJsonArray() };
    }

    private static IEnumerable<Finding> Found(PolicyDraft draft)
    {
        var check = PolicyValidator.Check(draft.Tenancy, draft.Policy);
        List<Finding> saved =
        [
            .. check.Errors.Select(error => new Finding("error", error.Reason, error.StatementIndex, error.Span)),
            .. check.Warnings.Select(warning => new Finding("warning", warning.Message, warning.StatementIndex, warning.Span)),
        ];

        // The linter sees the other policies too, and repeats some of what saving says.
        List<PolicyDocument> policies = [.. draft.Others, draft.Policy];
        var linted = PolicyLinter.Lint(policies)
            .Where(found => found.Index.Policy == policies.Count - 1 && !saved.Exists(known => known.Statement == found.Index.Statement && known.Span == found.Span))
            .Select(found => new Finding("warning", MessageOf(found, policies), found.Index.Statement, found.Span));
        var unresolved = draft.Unresolved.Select(fault => new Finding("error", fault.Message, fault.Statement, new TextSpan(fault.Offset, "${".Length)));
        return saved.Concat(linted).Where(finding => finding.Statement is not { } index || draft.Expanded[index] is not null).Concat(unresolved).OrderBy(finding => (finding.Statement ?? -1, finding.Span.Start));
    }

    private static string MessageOf(LintFinding found, List<PolicyDocument> policies) =>
        (found.Help is null ? found.Message : $"{found.Message}; {found.Help}")
        + (found.Related is not { } other ? ""
            : other.Policy == found.Index.Policy ? $" (see statement {other.Statement + 1})"
            : $" (see statement {other.Statement + 1} of the policy {policies[other.Policy].Name})");

    private static JsonObject Locate(PolicyDraft draft, Finding finding) => finding.Statement is { } index
        ? Describe(finding.Severity, finding.Message, PositionOf(draft, index, finding.Span.Start), PositionOf(draft, index, finding.Span.End))
        : new JsonObject { ["severity"] = finding.Severity, ["message"] = finding.Message };

    private static LinePosition PositionOf(PolicyDraft draft, int statement, int offset) =>
        draft.Source.Statements[statement].Locate(draft.Expanded[statement]?.OriginalOffset(offset) ?? offset);

    private static JsonObject Describe(string severity, string message, LinePosition from, LinePosition to) => new()
    {
        ["severity"] = severity,
        ["message"] = message,
        ["from"] = new JsonObject { ["line"] = from.Line, ["column"] = from.Column },
        ["to"] = new JsonObject { ["line"] = to.Line, ["column"] = to.Column },
    };

    private sealed record Finding(string Severity, string Message, int? Statement, TextSpan Span);
}
