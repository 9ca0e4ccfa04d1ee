using DisEmulator.Control.Access;
using DisEmulator.Wire;

namespace DisEmulator.Control.Fixes;

/// <summary>The statements that give a call or a run all that it lacks.</summary>
/// <param name="Policies">One for each tenancy that must change. The tenancy of the call or the run comes first.</param>
/// <param name="Needs">Each refusal that it would meet on its way.</param>
/// <param name="Obstacle">What still stood in the way when it was tried with these statements; null if nothing did.</param>
internal sealed record WholeFix(IReadOnlyList<PolicyFix> Policies, IReadOnlyList<JsonObject> Needs, string? Obstacle)
{
    /// <summary>Whether a scope may read all of it.</summary>
    public bool IsWithin(ControlScope scope) => Policies.All(policy => scope.Covers(policy.TenancyId)) && Needs.All(need => scope.Covers(need.Text("tenancyId")));

    public JsonObject ToJson()
    {
        static JsonObject Of(PolicyFix policy) => new()
        {
            ["tenancy"] = policy.TenancyName,
            ["compartmentId"] = policy.TenancyId,
            ["statements"] = policy.Statements.ToJsonArray(),
        };
        var json = Policies is [var first, ..] ? Of(first) : new JsonObject { ["statements"] = new JsonArray() };
        json["otherTenancies"] = Policies.Skip(1).Select(Of).ToJsonArray();
        json["needs"] = Needs.Select(need => new JsonObject().CopyFrom(need, "principal", "operation", "permission", "compartment", "summary")).ToJsonArray();
        json["proved"] = Obstacle is null;
        json.Set("obstacle", Obstacle);
        return json;
    }

    public string ToText()
    {
        IEnumerable<string>[] sections =
        [
            Needs.Count > 1 ? Needs.Select(need => $"  {need.Text("principal")}: {need.Text("permission")} for {need.Text("operation")} in {need.Text("compartment")}")
                .Distinct().Prepend("In all, it lacks:") : [],
            .. Policies.Select(policy => policy.Statements.Select(statement => $"  {statement}").Prepend($"To allow it, add to the root compartment of {policy.TenancyName}:")),
            [Obstacle is null ? "It was tried again with these statements, and succeeded." : $"That was tried, and is not proved to be enough: {Obstacle}"],
        ];
        return string.Join("\n\n", sections.Where(lines => lines.Any()).Select(lines => string.Join('\n', lines.Select(PlainText.Escape))));
    }
}
