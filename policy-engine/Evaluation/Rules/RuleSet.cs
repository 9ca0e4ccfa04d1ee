namespace DisEmulator.Policy;

/// <summary>A tenancy's rules. The table for a permission is built when a request first needs it, so a change of policy is cheap.</summary>
internal sealed class RuleSet(IReadOnlyList<Rule> rules)
{
    private const int TablesPerPermission = 6;

    private readonly RuleTable?[]?[] _tables = new RuleTable?[]?[ResourceCatalog.Permissions.Count];

    /// <summary>Every statement that parses and is no <c>define</c>, in the order of the policies.</summary>
    public IReadOnlyList<Rule> All => rules;

    public RuleTable Table(StatementKind kind, bool isDeny, Permission permission)
    {
        // The permission of an unlisted operation is made for one question.
        if (permission.Index < 0)
        {
            return Build(kind, isDeny, permission);
        }

        var tables = _tables[permission.Index] ??= new RuleTable?[TablesPerPermission];
        return tables[((int)kind * 2) + (isDeny ? 1 : 0)] ??= Build(kind, isDeny, permission);
    }

    private RuleTable Build(StatementKind kind, bool isDeny, Permission permission) =>
        new(rules.Where(rule => rule.Statement.Kind == kind && rule.Statement.IsDeny == isDeny && rule.Faults.Count == 0 && rule.Covers(permission)));
}
