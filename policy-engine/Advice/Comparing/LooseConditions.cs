namespace DisEmulator.Policy;

/// <summary>Proves things about conditions without a tenancy. Each variable may have any value or none, so what is proved holds in every tenancy.</summary>
internal sealed class LooseConditions
{
    private static readonly TenancyIndex _anyTenancy = new(new Tenancy { Id = "", Name = "" });

    private readonly Formulas _formulas = new();
    private readonly RequestSlots _slots;
    private readonly Search _search;
    private readonly Dictionary<Condition, Test> _tests = new(ReferenceEqualityComparer.Instance);

    public LooseConditions() => (_slots, _search) = (new RequestSlots(_formulas, new Markers()), new Search(_formulas));

    public bool IsNeverTrue(Condition condition) => IsImpossible(Encode(condition, isDeny: true, null, null));

    /// <summary>Whether one of the others holds for each request for which this one does. Null if this one holds for none.</summary>
    /// <param name="statement">The statement.</param>
    /// <param name="others">Of its own kind.</param>
    /// <param name="permission">The permission that the request needs, if that is known.</param>
    /// <param name="operation">Its operation, if that is known.</param>
    public bool? IsCovered(AccessStatement statement, IEnumerable<AccessStatement> others, Permission? permission, Operation? operation)
    {
        Formula Holds(AccessStatement one) => Encode(one.Condition, one.IsDeny, permission, operation);
        var own = Holds(statement);
        return IsImpossible(own) ? null : IsImpossible(_formulas.All(own, _formulas.Any(others.Select(Holds)).Not));
    }

    private bool IsImpossible(Formula formula) => _search.Find(formula).Possibility == Possibility.Impossible;

    private Formula Encode(Condition? condition, bool isDeny, Permission? permission, Operation? operation)
    {
        Term[] Read(string variable) =>
            permission is not null && variable.Equals(UnlistedOperation.PermissionVariable, StringComparison.OrdinalIgnoreCase) ? [new(Formula.True, permission.Name)]
            : operation is not null && variable.Equals(UnlistedOperation.OperationVariable, StringComparison.OrdinalIgnoreCase) ? [new(Formula.True, operation.ApiName)]
            : _slots.Open(variable, SlotOwner.Target, VariableCatalog.HasSeveralValues(variable) || VariableCatalog.Find(variable) is null);
        return condition is null ? Formula.True : new ConditionEncoder(_formulas, Read, _ => false)
            .Encode(_tests.TryGetValue(condition, out var test) ? test : _tests[condition] = Test.Compile(condition, _anyTenancy), isDeny);
    }
}
