using System.Text.Json.Nodes;
using DisEmulator.Policy;

namespace DisEmulator.SeedData;

/// <summary>A compartment of the scenario that is being made. The root has no parent.</summary>
internal sealed class ImportedCompartment(string key, JsonObject item, ImportedCompartment? parent)
{
    public string Key => key;

    public string Name { get; } = item.Name();

    public ImportedCompartment? Parent => parent;

    public List<ImportedCompartment> Children { get; } = [];

    public int Depth => parent is null ? 0 : parent.Depth + 1;

    /// <summary>Null for the root, which a scenario need not name.</summary>
    public string? Path => parent is null ? null : parent.Path is { } above ? $"{above}:{Name}" : Name;

    public ImportedCompartment? Child(string name) => Children.Find(child => Lookup.Same(child.Name, name));

    public JsonObject ToItem() => item.With("compartments", ChildItems());

    public IEnumerable<JsonObject> ChildItems() => Children.OrderBy(child => child.Name, StringComparer.OrdinalIgnoreCase).Select(child => child.ToItem());
}

/// <summary>Builds the tree of compartments. One that something names but no file describes is made up.</summary>
internal sealed class CompartmentImport
{
    private readonly Inventory _things;
    private readonly ItemWriter _items;
    private readonly ImportNotes _notes;
    private readonly Dictionary<string, ImportedCompartment?> _byKey = [];

    public CompartmentImport(Inventory things, ItemWriter items, ImportNotes notes)
    {
        (_things, _items, _notes) = (things, items, notes);
        Root = new ImportedCompartment(things.TenancyId ?? "root", new() { ["name"] = Lookup.Root }, null);
        _byKey[Root.Key] = Root;
        items.FreeName(ThingKinds.Compartment, Root.Key, Lookup.Root, NameRule.Identity);
        foreach (var gone in things.Gone)
        {
            _byKey[gone.Key] = null;
        }

        foreach (var compartment in things[ThingKinds.Compartment])
        {
            Find(compartment.Key);
        }
    }

    public ImportedCompartment Root { get; }

    /// <summary>Without the root.</summary>
    public IEnumerable<ImportedCompartment> All => _byKey.Values.OfType<ImportedCompartment>().Where(compartment => compartment != Root);

    /// <summary>Where a thing is. Null, after a note, if it must be left out.</summary>
    public ImportedCompartment? Holding(Thing thing)
    {
        var key = thing.Text("compartmentid");
        if (key is null)
        {
            _notes.Warn("The files do not say which compartment holds these, so they are put into the root", thing.Label);
            return Root;
        }

        var found = key == Thing.Unknown ? null : Find(key);
        if (found is null)
        {
            _notes.DoubtIfDenied("These are left out, because their compartment is deleted, or unknown until apply", thing.Label);
        }

        return found;
    }

    /// <summary>Makes up what a statement's location needs, unless the files show that it is gone.</summary>
    public void Provide(Location location, string? id, ImportedCompartment attachment)
    {
        if (id is not null)
        {
            if (!_byKey.ContainsKey(id) && ItemWriter.Usable(id, ThingKinds.Compartment) is not null && attachment.Depth < PolicyLimits.CompartmentDepth)
            {
                MakeUp(id, attachment);
            }

            return;
        }

        var isOwnName = attachment != Root && location.Path is [var only] && only.Is(attachment.Name);
        var isGone = _things.Gone.Any(gone => gone.Kind == ThingKinds.Compartment && location.Path.Any(name => name.Is(gone.Name ?? "")));
        if (isOwnName || isGone || attachment.Depth + location.Path.Count > PolicyLimits.CompartmentDepth
            || location.Path.Any(name => NameRule.Identity.FaultOf(name.Text) is not null || name.Is(Lookup.Root) || OcidChecks.IsOcid(name.Text)))
        {
            return;
        }

        _ = location.Path.Aggregate(attachment, (parent, name) => parent.Child(name.Text) ?? MakeUpNamed(name.Text, parent));
    }

    private ImportedCompartment? Find(string key)
    {
        if (_byKey.TryGetValue(key, out var known))
        {
            return known;
        }

        if (_things.Find(key) is not { Kind: ThingKinds.Compartment } thing)
        {
            return MakeUp(key, Root);
        }

        // A compartment that turns out to lie inside itself finds this null.
        _byKey[key] = null;
        return Holding(thing) is { } parent
            ? Add(key, _items.Named(thing, NameRule.Identity, parent.Key).With("description", ItemWriter.Description(thing)).With("definedTags", _items.Tags(thing)), parent)
            : null;
    }

    private ImportedCompartment MakeUp(string key, ImportedCompartment parent)
    {
        var name = _items.FreeName(ThingKinds.Compartment, parent.Key, ItemWriter.Mended($"unknown-{key[^Math.Min(8, key.Length)..]}", NameRule.Identity), NameRule.Identity);
        var made = Add(key, new JsonObject { ["name"] = name }.With("id", ItemWriter.Usable(key, ThingKinds.Compartment)), parent);
        _notes.Warn("The files give only the OCID of these compartments, so their names and places are made up, and a deny above them may miss them", Wording.Quote(made.Path!));
        return made;
    }

    private ImportedCompartment MakeUpNamed(string name, ImportedCompartment parent)
    {
        var made = Add($"{parent.Key}:{name}", new() { ["name"] = _items.FreeName(ThingKinds.Compartment, parent.Key, name, NameRule.Identity) }, parent);
        _notes.Warn("Statements name these compartments, which no file describes, so they are made up, with no tags and no policies", Wording.Quote(made.Path!));
        return made;
    }

    private ImportedCompartment Add(string key, JsonObject item, ImportedCompartment parent)
    {
        parent.Children.Add(new ImportedCompartment(key, item, parent));
        return _byKey[key] = parent.Children[^1];
    }
}
