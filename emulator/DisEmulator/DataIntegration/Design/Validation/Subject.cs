using DisEmulator.DataIntegration.Objects;
using DisEmulator.Rows.Flows.Graph;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Design.Validation;

/// <summary>An object that is being checked, and words its findings.</summary>
internal sealed record Subject(ObjectKind Kind, JsonObject Json)
{
    public string Key => Json.Text("key") ?? Json.Text("identifier") ?? Kind.Name;

    private string Title => (Json.Text("identifier") ?? Json.Text("name")) is { } name ? $"The {Kind.Noun} {Cut(name, 200)}" : $"The {Kind.Noun}";

    /// <param name="code">The finding's code.</param>
    /// <param name="predicate">Follows "The data flow X ".</param>
    /// <param name="node">Where the fault is, if in one node.</param>
    public Finding Error(string code, string predicate, FlowNode? node = null) => new(true, code, $"{Title} {Cut(predicate, 2000)}.", node?.Key ?? Key);

    public Finding Warning(string code, string predicate, FlowNode? node = null) => Error(code, predicate, node) with { IsError = false };

    // Each finding repeats names from a body that need not be within any limit yet.
    private static string Cut(string text, int longest) => text.Length <= longest ? text : string.Concat(text.EnumerateRunes().Take(longest)) + "…";
}
