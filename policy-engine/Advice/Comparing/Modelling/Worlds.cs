namespace DisEmulator.Policy;

/// <summary>The tenancies and compartments of two states, paired by name, and those that statements can reach although neither state has them.</summary>
internal sealed class Worlds
{
    private readonly Markers _markers;
    private readonly Vocabulary _words;
    private readonly Slot _newId;
    private readonly Compartment _newCompartment;

    public Worlds(Pair<PolicyEngine> engines, Markers markers)
    {
        _markers = markers;
        List<TenancyIndex> real = [.. engines.Both.SelectMany(engine => engine.Tenancies.Select(tenancy => engine.FindTenancy(tenancy.Id)!))];
        Words = _words = new Vocabulary(real);
        CompartmentIds = Vocabulary.Set(real.SelectMany(tenancy => tenancy.Compartments.All, (_, node) => node.Id));
        _newId = new Slot(SlotOwner.Place, "id", Supposition.Usual(Supposition.Compartment, "id")) { IsRequired = true, Taken = CompartmentIds };
        var newName = new Slot(SlotOwner.Place, "name", Supposition.Usual(Supposition.Compartment, "name")) { IsRequired = true };
        _newCompartment = new(markers.For(_newId), markers.For(newName), "") { DefinedTags = markers.Tags(_words.TagKeys, SlotOwner.Place, "tag.", isMany: true) };

        foreach (var name in Vocabulary.Set(real.Select(tenancy => tenancy.Model.Name)))
        {
            var pair = engines.Select(engine => engine.Tenancies.FirstOrDefault(one => Same(one.Name, name)) is { } found ? engine.FindTenancy(found.Id) : null);
            Tenancies.Add(new(pair.Select(WithNamedGroups), pair, pair.Both.All(one => one.Prefix.Length == 0) ? [] : [("tenancy", name)]));
        }

        AddOutside(engines);
        foreach (var tenancy in Tenancies)
        {
            tenancy.Root = Pair(tenancy, null, tenancy.Index.Select(index => index.Compartments.Root), isReal: !tenancy.IsOutside, existsInBoth: !tenancy.IsOutside);
            AddEndorsedPaths(tenancy);
        }
    }

    public Vocabulary Words { get; }

    public List<TenancyPair> Tenancies { get; } = [];

    public HashSet<string> CompartmentIds { get; }

    /// <summary>The OCID that an alias has in a rule's policy.</summary>
    public static string? Resolve(Rule rule, AliasKind kind, Word alias) => new Aliases(rule.Policy.Statements
        .Where(text => text.Contains("define", StringComparison.OrdinalIgnoreCase)).Select(StatementParser.Parse)).Find(kind, alias);

    /// <summary>The groups or dynamic groups that a tenancy's own statements name, and that it lacks.</summary>
    public static IEnumerable<SubjectMember> Missing(TenancyIndex tenancy, SubjectKind kind) => tenancy.Rules.All
        .Where(rule => rule.Statement.Kind != StatementKind.Admit && rule.Statement.Subject.Kind == kind)
        .SelectMany(rule => rule.Statement.Subject.Members).Where(member => !PolicyBinder.GroupsNamed(tenancy, kind, member).Any());

    public static string LabelOf(SubjectMember member) => SupposedWorld.Label(member.Domain?.Text ?? IdentityDomain.DefaultName, member.Name.Text);

    /// <summary>Any compartment that may be made below this one, at any depth, with any name and tags.</summary>
    public PlacePair FutureChild(PlacePair parent) =>
        new(parent.Tenancy, parent, parent.Node.Select(node => new CompartmentNode(node.Tenancy, node, _newCompartment)), existsInBoth: false) { IsSupposed = true, OpenId = _newId };

    private static bool Same(string one, string? other) => one.Equals(other, StringComparison.OrdinalIgnoreCase);

    private static string? EndorsedTenancy(Rule rule) => rule.Statement.Location.TenancyAlias is { } alias ? Resolve(rule, AliasKind.Tenancy, alias) : null;

    // Statements find a group by its name, whenever it is made.
    private static TenancyIndex WithNamedGroups(TenancyIndex tenancy)
    {
        List<Group> Lacking(SubjectKind kind) =>
            [.. Vocabulary.Set(Missing(tenancy, kind).Where(member => !member.IsId).Select(LabelOf)).Select(label => SupposedWorld.GroupNamed(tenancy, kind, label))];
        var (groups, dynamicGroups, model) = (Lacking(SubjectKind.Group), Lacking(SubjectKind.DynamicGroup), tenancy.Model);
        return groups.Count + dynamicGroups.Count == 0 ? tenancy : new TenancyIndex(
            model with { Groups = [.. model.Groups, .. groups], DynamicGroups = [.. model.DynamicGroups, .. dynamicGroups.Select(group => SupposedWorld.AsDynamic(group, ""))] },
            isFirst: tenancy.Prefix.Length == 0,
            tenancy);
    }

    private static PlacePair Pair(TenancyPair tenancy, PlacePair? parent, Pair<CompartmentNode> nodes, bool isReal, bool existsInBoth)
    {
        var place = new PlacePair(tenancy, parent, nodes, existsInBoth) { IsSupposed = !isReal };
        foreach (var name in Vocabulary.Set(nodes.Both.SelectMany(node => node.Children, (_, child) => child.Name)))
        {
            AddChild(place, name);
        }

        return place;
    }

    private static PlacePair AddChild(PlacePair parent, string name)
    {
        var found = parent.Node.Both.Count(node => node.Children.Exists(child => Same(name, child.Name)));
        var nodes = parent.Node.Select(node => node.Children.Find(child => Same(name, child.Name)) ?? new CompartmentNode(node.Tenancy, node, SupposedWorld.Child(node, name)));
        parent.Children.Add(Pair(parent.Tenancy, parent, nodes, isReal: found > 0, existsInBoth: found == nodes.Both.Count()));
        return parent.Children[^1];
    }

    private void AddOutside(Pair<PolicyEngine> engines)
    {
        var abroad = _words.Rules.FindAll(rule => rule.Statement.Kind != StatementKind.Allow);
        var named = Vocabulary.Set(abroad.Select(rule => rule.OriginId ?? EndorsedTenancy(rule)).OfType<string>());
        var names = Vocabulary.Set(Tenancies.Select(tenancy => tenancy.Index.Either.Model.Name));
        TenancyIndex Outside(string id) => new(
            SupposedWorld.Outside(
                id,
                _markers.For(new Slot(SlotOwner.OtherTenancy, "tenancyName", Supposition.Usual("tenancy", "name")) { IsRequired = true, Taken = names }),
                _markers.Tags(_words.TagKeys, SlotOwner.OtherTenancy, "tenancyTag.")),
            isFirst: false);
        foreach (var id in named)
        {
            var outside = Outside(id);
            if (engines.Select(engine => engine.Tenancies.Any(tenancy => Same(id, tenancy.Id)) ? null : outside) is var pair && pair != default)
            {
                Tenancies.Add(new(pair, default, [("tenancyId", id)]));
            }
        }

        if (abroad.Exists(rule => !rule.Statement.IsDeny && (rule.Statement.Origin ?? rule.Statement.Location).Kind == LocationKind.AnyTenancy))
        {
            var id = new Slot(SlotOwner.OtherTenancy, "tenancyId", Supposition.Usual("tenancy", "id")) { IsRequired = true, Taken = Vocabulary.Set(named.Concat(CompartmentIds)) };
            var any = Outside(_markers.For(id));
            Tenancies.Add(new(new(any, any), default, []) { OpenId = id });
        }
    }

    // An endorse finds a path in the other tenancy by name, whenever it is made.
    private void AddEndorsedPaths(TenancyPair host)
    {
        foreach (var rule in _words.Rules.Where(rule => rule.Statement.Location is { Kind: LocationKind.CompartmentPath, TenancyAlias: not null }))
        {
            if (host.Index.Both.Any(index => Same(index.Model.Id, EndorsedTenancy(rule))))
            {
                _ = rule.Statement.Location.Path.Aggregate(host.Root, (place, name) => place.Children.Find(child => name.Is(child.Node.Either.Name)) ?? AddChild(place, name.Text));
            }
        }
    }
}
