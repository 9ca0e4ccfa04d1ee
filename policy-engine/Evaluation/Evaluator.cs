namespace DisEmulator.Policy;

/// <summary>How statements add up to a decision. Nothing here allocates once a permission's table is built.</summary>
internal static class Evaluator
{
    public static Decision Decide(Facts facts)
    {
        var operation = facts.Request.Operation;
        if (facts.Request.Permission is { } picked)
        {
            return Decide(ref facts, ResourceCatalog.GetPermission(picked));
        }

        var first = new Decision(allowed: facts.Caller.Home is not null, null);
        for (var index = 0; index < operation.Permissions.Count; index++)
        {
            var decision = Decide(ref facts, operation.Permissions[index]);
            if (decision.Allowed == (operation.Rule == PermissionRule.Any))
            {
                return decision;
            }

            first = index == 0 ? decision : first;
        }

        return first;
    }

    public static Decision Decide(ref Facts facts, Permission permission)
    {
        facts.Permission = permission;
        if (facts.Caller.Home is not { } home || facts.Compartment is not { Tenancy: var host })
        {
            return new Decision(allowed: false, permission);
        }

        if (home == host)
        {
            var rule = Find(home, StatementKind.Allow, isDeny: true, facts) ?? Find(home, StatementKind.Allow, isDeny: false, facts);
            return new Decision(rule is null ? IsSelfService(facts) : !rule.Statement.IsDeny, permission, rule);
        }

        if ((Find(home, StatementKind.Endorse, isDeny: true, facts) ?? Find(host, StatementKind.Admit, isDeny: true, facts)) is { } deny)
        {
            return new Decision(allowed: false, permission, deny);
        }

        var endorse = Find(home, StatementKind.Endorse, isDeny: false, facts);
        var admit = Find(host, StatementKind.Admit, isDeny: false, facts);
        return new Decision(endorse is not null && admit is not null, permission, admit, endorse);
    }

    /// <summary>Administrators are exempt from their own tenancy's denies, not from those of a tenancy that they visit.</summary>
    public static bool IsExempt(Principal caller, StatementKind kind) => caller.Memberships.IsAdministrator && kind != StatementKind.Admit;

    private static Rule? Find(TenancyIndex tenancy, StatementKind kind, bool isDeny, in Facts facts) =>
        isDeny && (!tenancy.Model.DenyPolicies || IsExempt(facts.Caller, kind))
            ? null
            : tenancy.Rules.Table(kind, isDeny, facts.Permission!).Find(facts.Subjects(kind), facts.Places(kind), facts);

    // Users need no policy to manage their own API keys.
    public static bool IsSelfService(in Facts facts)
    {
        if (facts.Caller.Kind != PrincipalKind.User || facts.Request.Operation.Name is not ("ListApiKeys" or "UploadApiKey" or "DeleteApiKey"))
        {
            return false;
        }

        return new Values(facts.Request.Target, "target.user.id").Contains(facts.Caller.Id);
    }
}
