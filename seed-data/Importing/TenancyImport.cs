using System.Text.Json;
using System.Text.Json.Nodes;
using DisEmulator.Policy;

namespace DisEmulator.SeedData;

/// <summary>Makes one item of a scenario's <c>tenancies</c>.</summary>
internal sealed class TenancyImport
{
    private readonly Inventory _things;
    private readonly ImportNotes _notes;
    private readonly ItemWriter _items;
    private readonly CompartmentImport _compartments;

    public TenancyImport(Inventory things, ImportNotes notes)
    {
        (_things, _notes, _items) = (things, notes, new ItemWriter(notes));
        _compartments = new CompartmentImport(things, _items, notes);
    }

    /// <param name="name">Its name.</param>
    /// <param name="region">Its region, if the user says which.</param>
    public JsonObject Read(string name, string? region)
    {
        foreach (var gone in _things.Gone)
        {
            _notes.Note("These are deleted or inactive, and are left out", gone.Label);
        }

        var policies = new PolicyImport(_things, _compartments, _items, _notes);
        policies.Read();
        var domains = new DomainImport(_things, _compartments, [.. MemberImport.NamedIn(policies.Statements).Select(named => named.Member)], _items, _notes);
        var members = new MemberImport(_things, domains, _items, _notes);
        members.Read(policies.Statements);
        domains.NoteMadeUpIds();

        var root = _things[ThingKinds.Tenancy].FirstOrDefault() ?? new Thing(default, "", ThingKinds.Tenancy).With("id", _things.TenancyId).With("name", name);
        var tenancy = new JsonObject { ["name"] = name }.With("id", _items.IdOf(root)).With("region", region ?? RegionOf(root)).With("namespace", NamespaceOf())
            .With("denyPolicies", root.Is("denypolicies") || policies.Statements.Exists(statement => statement.IsDeny))
            .With("definedTags", _items.Tags(root));
        var head = tenancy.Count;
        tenancy.With("domains", domains.Items).With("groups", members.Groups).With("users", members.Users).With("dynamicGroups", members.DynamicGroups)
            .With("networkSources", _things[ThingKinds.NetworkSource].Select(NetworkSource))
            .With("resources", Placed(ThingKinds.Resource, NameRule.Database, (thing, item) =>
                item.With("type", thing.Text("resourcetype") ?? ThingKinds.TypeOf(thing.Ocid)).With("definedTags", _items.Tags(thing))))
            .With("policies", policies.Items)
            .With("subnets", Placed(ThingKinds.Subnet, NameRule.Database, (_, item) => item))
            .With("secrets", Placed(ThingKinds.Secret, NameRule.Secret, (_, item) => item))
            .With("buckets", Placed(ThingKinds.Bucket, NameRule.Bucket, (thing, item) => item.With("definedTags", _items.Tags(thing))))
            .With("workspaces", Placed(ThingKinds.Workspace, NameRule.Workspace, (thing, item) => Workspace(thing, item, members)));
        new TagImport(_things, _compartments, _items, _notes).AddTo(tenancy);

        // Each part may have made up a compartment, so the tree is complete only now.
        foreach (var (key, value) in new JsonObject().With("limits", Limits(root, policies, members)).With("compartments", _compartments.Root.ChildItems()).ToList())
        {
            tenancy.Insert(head++, key, value!.DeepClone());
        }

        return tenancy;
    }

    private IEnumerable<JsonObject> Placed(string kind, NameRule rule, Func<Thing, JsonObject, JsonObject> complete) =>
        from thing in _things[kind]
        let place = _compartments.Holding(thing)
        where place is not null
        select complete(thing, _items.Named(thing, rule).With("compartment", place.Path));

    private JsonObject Workspace(Thing workspace, JsonObject item, MemberImport members)
    {
        var creator = members.UserLabel(workspace.Text("createdby"));
        if (creator is null)
        {
            _notes.Doubt("createdBy", "No user in the files is known to have created these, so the first administrator did", workspace.Label);
        }

        _notes.Doubt(".key", "Workspaces and buckets start empty, so no object has its real key. Every workspace is active, and not private");
        return item.With("description", ItemWriter.Description(workspace, WorkspaceReader.MaxWorkspaceDescription)).With("createdBy", creator).With("definedTags", _items.Tags(workspace));
    }

    private JsonObject NetworkSource(Thing source)
    {
        var addresses = source.Texts("publicsourcelist").ToLookup(address => IdentityRules.Address(address).Error is null);
        if (addresses[false].Any() || source.Parts("virtualsourcelist").Any())
        {
            _notes.Doubt("networkSource", "The emulator knows no virtual networks, so these keep only their valid public addresses", source.Label);
        }

        return _items.Named(source, NameRule.Identity).With("definedTags", _items.Tags(source)).WithTexts("addresses", addresses[true]);
    }

    // Calls come to the region of the workspaces, which need not be the home region.
    private string? RegionOf(Thing root)
    {
        IEnumerable<string?> clues =
        [
            .. _things[ThingKinds.Workspace].Select(workspace => workspace.Ocid?.Split('.').ElementAtOrDefault(3)), root.Text("homeregionkey"),
            .. _things[ThingKinds.Region].Where(region => region.Is("ishomeregion")).Select(region => region.Text("regionname")),
            .. _things[ThingKinds.Domain].Select(domain => domain.Text("homeregion")),
        ];
        var regions = clues.Select(clue => Regions.All.FirstOrDefault(region => Lookup.Same(region.Key, clue ?? "") || Lookup.Same(region.Name, clue ?? ""))?.Name).OfType<string>().Distinct().ToList();
        if (regions.Count != 1)
        {
            _notes.Doubt("request.region", $"The files name {(regions.Count == 0 ? "no region" : "several regions")}, so all is in `{regions.FirstOrDefault(TenancyReader.DefaultRegion)}`; choose with `--region`");
        }

        return regions.FirstOrDefault();
    }

    private string? NamespaceOf()
    {
        var name = _things[ThingKinds.Namespace].Concat(_things[ThingKinds.Bucket]).Select(thing => thing.Text("namespace"))
            .FirstOrDefault(name => name is not null && NameRule.Identity.FaultOf(name) is null);
        if (name is null)
        {
            _notes.Note("The Object Storage namespace is made up; add `oci os ns get`");
        }

        return name;
    }

    private JsonObject? Limits(Thing root, PolicyImport policies, MemberImport members)
    {
        const int Step = 50;
        var needed = new TenancyLimits
        {
            Compartments = _compartments.All.Count(),
            Policies = policies.Count,
            StatementsPerPolicy = policies.MostInOnePolicy,
            StatementsPerPath = policies.MostOnOnePath,
            DynamicGroups = members.MostDynamicGroups,
            NetworkSources = _things[ThingKinds.NetworkSource].Count(),
        };
        JsonObject limits = [];
        foreach (var ((key, count), (_, usual)) in RaisedLimits.Of(needed).Zip(RaisedLimits.Of(TenancyLimits.Usual)))
        {
            if (root["limits"].At(key) is { ValueKind: JsonValueKind.Number } given && given.TryGetInt32(out var limit) && limit >= count)
            {
                limits[key] = limit;
            }
            else if (count > usual)
            {
                limits[key] = (count / Step + 1) * Step;
                _notes.Warn("The tenancy is beyond these usual limits of the cloud, so `limits` raises them; check that Oracle has raised them too", $"{key} ({count:N0}, usually {usual:N0})");
            }
        }

        return limits.Count == 0 ? null : limits;
    }
}
