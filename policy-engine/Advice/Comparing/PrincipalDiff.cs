namespace DisEmulator.Policy;

/// <summary>The changes for one principal in one tenancy. Each is given once, at the highest compartment where it holds.</summary>
internal sealed class PrincipalDiff
{
    private static readonly Operation[] _inRoot = [.. OperationCatalog.All.Where(operation => operation.Rule != PermissionRule.None)];

    private static readonly Operation[] _belowRoot = Array.FindAll(
        _inRoot, operation => operation.Permissions[0].Type.Name is not ("users" or "groups" or "dynamic-groups" or "network-sources" or "tenancies"));

    private readonly string _label;
    private readonly Func<CompartmentNode?, Standpoint?> _before;
    private readonly Func<CompartmentNode?, Standpoint?> _after;

    public PrincipalDiff(string label, Principal? before, Principal? after, PairedCompartment root)
    {
        (_label, _before, _after) = (label, Standpoints(before, root.Before), Standpoints(after, root.After));
        Visit(root, null);
    }

    public List<AccessChange> Changes { get; } = [];

    private static Func<CompartmentNode?, Standpoint?> Standpoints(Principal? caller, CompartmentNode? root)
    {
        var rules = caller is null || root is null ? [] : Standpoint.RulesFor(caller, root.Tenancy);
        var hasNothing = caller is null || root is null || (rules.Count == 0 && caller.Home != root.Tenancy);
        return place => hasNothing ? null : new Standpoint(caller!, place!, rules);
    }

    private static bool AreAlike(Standpoint? one, Standpoint? other) => one is null || one.IsLike(other!);

    private static Access Merge(IEnumerable<Access> alike) => alike.First() with { Sources = [.. alike.SelectMany(access => access.Sources).Distinct()] };

    private void Visit(PairedCompartment place, View? above)
    {
        var (before, after) = (_before(place.Before), _after(place.After));
        var view = above;
        if (above is null || !AreAlike(before, above.Before) || !AreAlike(after, above.After))
        {
            view = new View(before, after, before is null && after is null ? [] : (above is null ? _inRoot : _belowRoot).ToDictionary(
                operation => operation, operation => new Cell(before?.To(operation) ?? Access.None, after?.To(operation) ?? Access.None)));
            Report(place, view.Cells.Where(cell => cell.Value.IsNews(above?.Cells[cell.Key])));
        }

        foreach (var child in place.Children)
        {
            Visit(child, view);
        }
    }

    private void Report(PairedCompartment place, IEnumerable<KeyValuePair<Operation, Cell>> cells) => Changes.AddRange(cells
        .GroupBy(cell => (cell.Value.Before.Level, cell.Value.Before.Condition, cell.Value.After.Level, cell.Value.After.Condition))
        .Select(alike => new AccessChange(_label, place.Label, [.. alike.Select(cell => cell.Key)],
            Merge(alike.Select(cell => cell.Value.Before)), Merge(alike.Select(cell => cell.Value.After)))));

    private sealed record View(Standpoint? Before, Standpoint? After, Dictionary<Operation, Cell> Cells);

    private sealed record Cell(Access Before, Access After)
    {
        private bool Differs => !Before.SaysTheSameAs(After);

        public bool IsNews(Cell? above) =>
            above is null ? Differs : (Differs || above.Differs) && !(Before.SaysTheSameAs(above.Before) && After.SaysTheSameAs(above.After));
    }
}
