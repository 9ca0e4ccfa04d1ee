using DisEmulator.Policy;

namespace DisEmulator.SeedData;

/// <summary>Reads all of each tenancy that holds no placeholders, and keeps what must be unique across them so.</summary>
internal sealed class TenancyReader(int seed, string? directory)
{
    public const string DefaultRegion = "us-ashburn-1";

    private const int NamespaceLength = 12;

    private static readonly string[] _keys =
    [
        "id", "region", "namespace", "denyPolicies", "limits", "definedTags", "compartments",
        "domains", "groups", "dynamicGroups", "networkSources", "users", "resources", "policies",
        "tagNamespaces", "tagDefaults", "subnets", "buckets", "secrets", "databases", "workspaces", "mocks",
    ];

    private readonly UniqueValues _ids = new("id");
    private readonly UniqueValues _namespaces = new("namespace");
    private int _filledProjects;

    public List<TenancyContext> ReadAll(IEnumerable<InputNode> nodes) => Item.ReadAll(nodes, "tenancy", NameRule.Identity, _keys).ConvertAll(Read);

    private TenancyContext Read(Item item)
    {
        CheckStart(item.NameNode, item.Name, "a tenancy");
        var ids = new DerivedIds(seed).Within("tenancy", item.Name);
        var region = ReadRegion(item.Map);
        var tenancy = new ScenarioTenancy
        {
            Id = TenancyContext.ReadId(item, "tenancy", ids.Ocid("tenancy", item.Name), _ids),
            Name = item.Name,
            Region = region.Name,
            Namespace = ReadNamespace(item, ids),
            DenyPolicies = item.Map.Boolean("denyPolicies") ?? false,
            Mocks = MockReader.ReadAll(item.Map),
            Limits = RaisedLimits.Read(item.Map["limits"]),
            DefinedTags = item.DefinedTags(),
        };
        var context = new TenancyContext(item.Map, tenancy, ids, _ids) { RegionInIds = region.Key.ToLowerInvariant() };
        new IdentityReader(context).Read();
        new ResourceReader(context).Read();
        new TagReader(context).Read();
        new SubnetReader(context).Read();
        new DataReader(context, directory).Read();
        new WorkspaceReader(context).Read();
        CountFilledProjects(context);
        return context;
    }

    private static Region ReadRegion(InputMap map)
    {
        static Found<Region> Find(string name) => Regions.All.FirstOrDefault(region => Lookup.Same(region.Key, name)) is { } keyed
            ? new(keyed, null)
            : Lookup.ByName(Regions.All, region => region.Name, name, "there is no region");

        return (map.Text("region") is { } text ? TenancyContext.Resolve(Find(text), map["region"]!) : null) ?? Find(DefaultRegion).Value!;
    }

    private string ReadNamespace(Item item, DerivedIds ids)
    {
        var name = item.Map.Text("namespace") ?? ids.Letters("namespace", item.Name, NamespaceLength);
        var node = item.Map["namespace"] ?? item.NameNode;
        if (NameRule.Identity.Check(node, name, "a namespace"))
        {
            CheckStart(node, name, "a namespace");
            _namespaces.Add(name, node);
        }

        return name;
    }

    // These names become segments of file paths and URLs, where "." and ".." mean something else.
    private static void CheckStart(InputNode node, string name, string what)
    {
        if (name is ['.' or '-' or '_', ..])
        {
            node.Report($"the name of {what} must start with a letter or a digit");
        }
    }

    private void CountFilledProjects(TenancyContext context)
    {
        const int Limit = WorkspaceReader.MaxFilledProjects;
        var before = _filledProjects;
        _filledProjects += context.Tenancy.Workspaces.Sum(workspace => workspace.Outline.FilledProjects);
        if (before <= Limit && _filledProjects > Limit)
        {
            context.Map.Report("workspaces", $"with these workspaces the scenario generates {_filledProjects:N0} projects; the limit is {Limit:N0}");
        }
    }
}
