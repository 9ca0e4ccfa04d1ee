namespace DisEmulator.Policy;

/// <summary>A kind of statement that a request needs in one tenancy, and the one that matches, if any does.</summary>
internal sealed record Consent(TenancyIndex Tenancy, StatementKind Kind, Rule? Rule);

/// <summary>How one permission fared. The consents are looked up even where a deny overrides them.</summary>
internal sealed record PermissionVerdict(Permission Permission, Decision Decision, IReadOnlyList<Consent> Consents)
{
    public IEnumerable<Consent> Lacking => Decision.Allowed ? [] : Consents.Where(consent => consent.Rule is null);
}

internal static class Explainer
{
    public static Explanation Explain(Facts facts, Func<string, string?>? nameOf = null)
    {
        var decision = Evaluator.Decide(facts);
        var permissions = facts.Request.Permission is { } picked ? [ResourceCatalog.GetPermission(picked)] : facts.Request.Operation.Permissions;
        var verdicts = permissions.Select(permission => Judge(facts, permission)).ToList();
        facts.Permission = permissions.FirstOrDefault(permission => permission.Name == decision.Permission);
        return new Explanation(facts, decision, verdicts, nameOf);
    }

    private static PermissionVerdict Judge(Facts facts, Permission permission)
    {
        var decision = Evaluator.Decide(ref facts, permission);
        Consent Find(TenancyIndex tenancy, StatementKind kind) => new(tenancy, kind, Evaluator.Match(tenancy, kind, isDeny: false, facts));
        return new PermissionVerdict(permission, decision,
            facts.Caller.Home is not { } home || facts.Compartment is not { Tenancy: var host } ? []
            : home == host ? [Find(home, StatementKind.Allow)]
            : [Find(home, StatementKind.Endorse), Find(host, StatementKind.Admit)]);
    }
}
