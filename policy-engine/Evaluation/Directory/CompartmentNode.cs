namespace DisEmulator.Policy;

/// <summary>A compartment in its tree. The root has no parent.</summary>
internal sealed class CompartmentNode(TenancyIndex tenancy, CompartmentNode? parent, Compartment model)
{
    public TenancyIndex Tenancy => tenancy;

    public CompartmentNode? Parent => parent;

    public string Id => model.Id;

    public string Name => model.Name;

    public List<CompartmentNode> Children { get; } = [];

    /// <summary>The names from the root down, joined by colons; <c>tenancy</c> for the root.</summary>
    public string Path => parent is null ? "tenancy" : string.Join(':', NamesBelow(tenancy.Compartments.Root));

    public string Label => field ??= tenancy.Prefix + Path;

    public Key Key => field ??= Key.Compartment(Id);

    /// <summary>The places, nearest first, whose grants hold here.</summary>
    public Key[] Places => field ??= [.. Lineage().Select(node => node.Key)];

    /// <summary>The same, in each way that an endorse can name them.</summary>
    public Key[] PlacesFromAbroad => field ??=
    [
        .. Places.Concat(Lineage().SkipLast(1).Select(node => Key.Path(node.Path))).Select(place => place.Of(tenancy.Model.Id)),
        Key.AnyTenancy,
    ];

    public TagSet OwnTags => field ??= new TagSet([model.DefinedTags]);

    /// <summary>A tag on a compartment also counts for those below it.</summary>
    public TagSet InheritedTags => field ??= new TagSet(Lineage().Select(node => node.DefinedTags));

    private IReadOnlyDictionary<string, string> DefinedTags => model.DefinedTags;

    /// <summary>This compartment, then each one above it.</summary>
    public IEnumerable<CompartmentNode> Lineage()
    {
        for (var node = this; node is not null; node = node.Parent)
        {
            yield return node;
        }
    }

    public bool IsWithin(CompartmentNode ancestor) => Lineage().Contains(ancestor);

    public IEnumerable<string> NamesBelow(CompartmentNode ancestor) => Lineage().TakeWhile(node => node != ancestor).Select(node => node.Name).Reverse();

    /// <summary>What a path means in a policy attached here: it starts at a child, and a lone name may also be this compartment's own.</summary>
    public CompartmentNode? Resolve(IReadOnlyList<Word> path) =>
        path.Aggregate((CompartmentNode?)this, (node, name) => node?.Children.Find(child => name.Is(child.Name)))
        ?? (parent is not null && path is [var only] && only.Is(Name) ? this : null);
}
