using DisEmulator.Calls;
using DisEmulator.Control;
using DisEmulator.SeedData;
using DisEmulator.Wire;

namespace DisEmulator.WebConsole;

/// <summary>A policy as it stands in the editor, split into statements as <c>policy lint</c> splits a file.</summary>
internal sealed record PolicyDraft(ScopedView View, Tenancy Tenancy, PolicyDocument Policy, StatementFile Source)
{
    private const int LongestText = 500_000;

    /// <summary>Each statement with its placeholders replaced; null for one that has a fault in <see cref="Unresolved"/>.</summary>
    public required IReadOnlyList<ExpandedText?> Expanded { get; init; }

    /// <summary>The placeholders that stand for nothing.</summary>
    public required IReadOnlyList<(int Statement, int Offset, string Message)> Unresolved { get; init; }

    /// <summary>The tenancy's policies, but for the one that this would replace.</summary>
    public IEnumerable<PolicyDocument> Others => Tenancy.Policies.Where(other => other.Id != Policy.Id);

    public static async Task<PolicyDraft> ReadAsync(ControlRequest request)
    {
        var body = await request.ReadBodyAsync("id", "name", "compartmentId", "text");
        var (view, compartmentId, text) = (new ScopedView(request), body.RequiredText("compartmentId"), body.Json.Text("text") ?? "");
        var tenancy = view.TenancyOf(compartmentId);
        var source = text.Length <= LongestText ? StatementFile.Parse(text) : throw Errors.TooLarge($"The editor takes up to {LongestText} characters.");
        if (source.Statements.Count > PolicyLimits.StatementsPerPath)
        {
            throw Errors.InvalidParameter($"These are {source.Statements.Count} statements, and a policy holds up to {PolicyLimits.StatementsPerPolicy}.");
        }

        var (names, unresolved) = (new DraftNames(view, tenancy), new List<(int, int, string)>());
        var expanded = source.Statements
            .Select((statement, index) => Placeholders.Expand(statement.Text, names.Resolve, (offset, message) => unresolved.Add((index, offset, message))))
            .ToList();
        var policy = new PolicyDocument(
            body.Text("id") ?? "draft", body.Text("name") ?? "(new)", compartmentId, [.. expanded.Zip(source.Statements, (text, written) => text?.Text ?? written.Text)]);
        return new PolicyDraft(view, tenancy, policy, source) { Expanded = expanded, Unresolved = unresolved };
    }
}
