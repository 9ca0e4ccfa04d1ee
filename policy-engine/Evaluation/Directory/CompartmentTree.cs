namespace DisEmulator.Policy;

/// <summary>The compartments that can be reached from a tenancy's root. One whose parent is missing is left out.</summary>
internal sealed class CompartmentTree
{
    private readonly Dictionary<string, CompartmentNode> _byId = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<CompartmentNode> _all;

    public CompartmentTree(TenancyIndex tenancy)
    {
        var model = tenancy.Model;
        Root = _byId[model.Id] = new CompartmentNode(tenancy, null, new Compartment(model.Id, model.Name, "") { DefinedTags = model.DefinedTags });
        _all = [Root];
        var byParent = model.Compartments.ToLookup(compartment => compartment.ParentId);
        for (var next = 0; next < _all.Count; next++)
        {
            var parent = _all[next];
            foreach (var compartment in byParent[parent.Id])
            {
                var node = new CompartmentNode(tenancy, parent, compartment);
                if (_byId.TryAdd(node.Id, node))
                {
                    parent.Children.Add(node);
                    _all.Add(node);
                }
            }
        }
    }

    public CompartmentNode Root { get; }

    /// <summary>The root first, and each compartment after its parent.</summary>
    public IReadOnlyList<CompartmentNode> All => _all;

    public CompartmentNode? Find(string id) => _byId.GetValueOrDefault(id);
}
