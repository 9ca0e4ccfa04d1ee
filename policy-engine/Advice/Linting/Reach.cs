namespace DisEmulator.Policy;

/// <summary>What the catalog knows of a statement's grant. The less it knows, the less lint may conclude from an unknown name.</summary>
internal sealed class Reach
{
    private readonly AccessStatement _statement;
    private readonly HashSet<Permission> _covered;

    public Reach(AccessStatement statement)
    {
        _statement = statement;
        List<Permission?> listed = [.. (statement.Grant as PermissionGrant)?.Permissions.Select(name => ResourceCatalog.FindPermission(name.Text)) ?? []];
        Type = statement.Grant switch
        {
            VerbGrant grant => ResourceCatalog.FindType(grant.ResourceType.Text),
            AssociateGrant pair => ResourceCatalog.FindType(pair.ResourceType.Text),
            _ => null,
        };
        Permissions = Type?.Permissions ?? [.. listed.OfType<Permission>()];
        _covered = statement.Grant is VerbGrant { Verb: var verb } && Type is not null
            ? [.. statement.IsDeny ? Type.Denies(verb) : Type.Grants(verb)]
            : [.. listed.OfType<Permission>()];
        IsCatalogued = Permissions.Count > 0 && Type != ResourceCatalog.AllResources && !listed.Contains(null);
    }

    public ResourceType? Type { get; }

    /// <summary>Those of its type, at any verb, or those of its list.</summary>
    public IReadOnlyList<Permission> Permissions { get; }

    /// <summary>Whether it is about services that have no catalog, and no others.</summary>
    public bool IsForeign => Permissions.Count == 0;

    /// <summary>Whether it is about nothing outside the catalog.</summary>
    public bool IsCatalogued { get; }

    /// <summary>Only for Data Integration does the catalog hold every operation and permission.</summary>
    public bool IsDataIntegration => IsWithin("dis-family");

    /// <summary>Whether the catalog holds every target variable.</summary>
    public bool HasKnownVariables => IsDataIntegration || IsWithin("object-family");

    public IEnumerable<Operation> Operations => OperationCatalog.All.Where(Covers);

    public bool Covers(Permission permission) => _covered.Contains(permission);

    public bool Covers(Operation operation) => operation.Permissions.Any(Covers);

    /// <summary>Whether the statement applies to some call of the operation.</summary>
    public bool MayApplyTo(Operation operation) => MayApplyTo(operation, operation.Carries);

    /// <summary>The same, if the operation carried these of the variables that some service supplies.</summary>
    public bool MayApplyTo(Operation operation, Func<string, bool> carries) => operation.Permissions.Any(permission =>
        Covers(permission) && (_statement.Condition is not { } condition || MayHold(condition, operation, permission, carries)));

    /// <summary>Whether only some operations carry the variable.</summary>
    public static bool IsServiceVariable(string name) =>
        name.StartsWith("target.", StringComparison.OrdinalIgnoreCase) && !VariableCatalog.IsGeneral(name) && VariableCatalog.Find(name) is not null;

    private static bool MayHold(Condition condition, Operation operation, Permission permission, Func<string, bool> carries) => condition switch
    {
        ConditionGroup { IsAll: true } group => group.Members.All(member => MayHold(member, operation, permission, carries)),
        ConditionGroup group => group.Members.Any(member => MayHold(member, operation, permission, carries)),
        Comparison { Operator: ComparisonOperator.Absent } => true,
        Comparison test when test.Variable.Is("request.operation") => MayHoldFor(test, operation.ApiName),
        Comparison test when test.Variable.Is("request.permission") => MayHoldFor(test, permission.Name),
        _ => condition.Variables().All(variable => carries(variable.Text) || !IsServiceVariable(variable.Text)),
    };

    private static bool MayHoldFor(Comparison test, string value) =>
        test.Operands.Count == 0 || test.Variables().Count() > 1 || test.Operands.Any(operand => new Glob(operand.Text).Matches(value)) != test.IsNegated;

    private bool IsWithin(string family) => IsCatalogued && Permissions.All(ResourceCatalog.FindType(family)!.Includes);
}
