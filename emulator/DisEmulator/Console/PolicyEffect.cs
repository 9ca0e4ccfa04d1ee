using DisEmulator.Wire;

namespace DisEmulator.WebConsole;

/// <summary>Who would gain or lose what if a draft were saved. A draft without statements stands for deleting the policy.</summary>
internal static class PolicyEffect
{
    private const int MostChanges = 200;

    public static JsonObject Of(PolicyDraft draft)
    {
        var (view, tenancy) = (draft.View, draft.Tenancy);
        List<Tenancy> concerned = [tenancy, .. view.PartnersOf(tenancy, draft.Policy.Statements)];
        var before = concerned.Aggregate(PolicyEngine.Empty, (engine, one) => engine.With(one));
        var after = before.With(tenancy with { Policies = [.. draft.Others, draft.Policy] });
        IEnumerable<Principal> Workspaces(PolicyEngine engine) => concerned.SelectMany(one => view.WorkspacesAsPrincipals(engine, one));

        var changes = AccessDiff.Between(before, after, Workspaces(before), Workspaces(after));
        return new JsonObject { ["total"] = changes.Count, ["changes"] = changes.Take(MostChanges).Select(Describe).ToJsonArray() };
    }

    private static JsonObject Describe(AccessChange change) => new()
    {
        ["principal"] = change.Principal,
        ["compartment"] = change.Compartment,
        ["kind"] = change.Kind.ToString().ToLowerInvariant(),
        ["operations"] = change.Operations.Select(operation => operation.Name).ToJsonArray(),
        ["unlisted"] = change.Unlisted.ToJsonArray(),
        ["undecided"] = change.IsUndecided,
        ["gainedExample"] = change.GainedExample?.ToString(),
        ["lostExample"] = change.LostExample?.ToString(),
        ["conditionBefore"] = change.Before.Condition,
        ["condition"] = change.After.Condition,
    };
}
