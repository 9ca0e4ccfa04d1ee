namespace DisEmulator.Policy;

/// <summary>The policy that the cloud adds when deny is switched on. It leaves deny statements to administrators, who are exempt from it.</summary>
internal static class DenyGuard
{
    private const string PolicyType = "target.policy.type";
    private const string Rest = $"to manage policies in tenancy where {PolicyType} = 'deny'";

    /// <summary>Null while deny is off. A tenancy that holds the cloud's own statement, perhaps with more people excepted, keeps to that one.</summary>
    public static PolicyDocument? For(Tenancy tenancy, IEnumerable<Rule> rules)
    {
        const string ForGuests = $"deny admit any-user of any-tenancy {Rest}";
        return tenancy is { DenyPolicies: true, ReservesDenyToAdministrators: true }
            ? new("", "(built in: only administrators write denies)", tenancy.Id, rules.Any(IsGuard) ? [ForGuests] : [$"deny any-user {Rest}", ForGuests])
            : null;
    }

    private static bool IsGuard(Rule rule) =>
        rule is { Faults: [], Type.Name: "policies", Statement: { IsDeny: true, Kind: StatementKind.Allow, Subject.Kind: SubjectKind.AnyUser, Location.Kind: LocationKind.Tenancy } }
        && rule.Statement.Condition?.Leaves().Any(NamesDeny) == true;

    private static bool NamesDeny(Condition leaf) =>
        leaf is Comparison { IsNegated: false } test && test.Variable.Is(PolicyType) && test.Operands.Any(value => value.Text.Equals("deny", StringComparison.OrdinalIgnoreCase));
}
