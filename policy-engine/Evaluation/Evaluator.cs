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

            // Of alternatives, name one that an allow could still give.
            first = index == 0 || first.IsExplicitDeny ? decision : first;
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
            var rule = FindDeny(home, StatementKind.Allow, facts) ?? Match(home, StatementKind.Allow, isDeny: false, facts);
            return new Decision(rule is null ? IsSelfService(facts) : !rule.Statement.IsDeny, permission, rule);
        }

        if ((FindDeny(home, StatementKind.Endorse, facts) ?? FindDeny(host, StatementKind.Admit, facts)) is { } deny)
        {
            return new Decision(allowed: false, permission, deny);
        }

        var isEndorsed = Match(home, StatementKind.Endorse, isDeny: false, facts) is not null;
        return new Decision(isEndorsed && Match(host, StatementKind.Admit, isDeny: false, facts) is not null, permission);
    }

    /// <summary>A statement that applies to the request, whatever the others say.</summary>
    public static Rule? Match(TenancyIndex tenancy, StatementKind kind, bool isDeny, in Facts facts) =>
        tenancy.Rules.Table(kind, isDeny, facts.Permission!).Find(facts.Subjects(kind), facts.Places(kind), facts);

    // Administrators are exempt from their own tenancy's denies, not from those of a tenancy that they visit.
    public static bool IsExempt(Principal caller, StatementKind kind) => caller.Memberships.IsAdministrator && kind != StatementKind.Admit;

    private static Rule? FindDeny(TenancyIndex tenancy, StatementKind kind, in Facts facts) =>
        tenancy.Model.DenyPolicies && !IsExempt(facts.Caller, kind) ? Match(tenancy, kind, isDeny: true, facts) : null;

    // Users need no policy to manage their own credentials.
    public static bool MayBeSelfService(Operation operation) => operation.Name
        is "ListApiKeys" or "UploadApiKey" or "DeleteApiKey" or "CreateOrResetUIPassword"
        or "ListAuthTokens" or "CreateAuthToken" or "UpdateAuthToken" or "DeleteAuthToken"
        or "ListCustomerSecretKeys" or "CreateCustomerSecretKey" or "UpdateCustomerSecretKey" or "DeleteCustomerSecretKey"
        or "ListSmtpCredentials" or "CreateSmtpCredential" or "UpdateSmtpCredential" or "DeleteSmtpCredential";

    public static bool IsSelfService(in Facts facts)
    {
        if (facts.Caller.Kind != PrincipalKind.User || !MayBeSelfService(facts.Request.Operation))
        {
            return false;
        }

        return new Values(facts.Request.Target, "target.user.id").Contains(facts.Caller.Id);
    }
}
