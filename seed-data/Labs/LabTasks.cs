using System.Text.Json.Nodes;

namespace DisEmulator.SeedData;

/// <summary>An integration task of a lab, and the data flow of the same name that it runs.</summary>
internal sealed record LabTask(string Name, ScenarioWorkspace Workspace, string Key, string DataFlowKey, string? ApplicationKey);

/// <summary>Reads a lab's <c>tasks</c>, and makes the calls that create and publish each with its data flow and data assets.</summary>
internal sealed class LabTasks
{
    private readonly LabLookup _lookup;
    private readonly DerivedIds _ids;
    private readonly List<LabTask> _tasks = [];
    private readonly List<string> _names = [];
    private readonly List<(string WorkspaceId, SeedCall Call)> _calls = [];

    public LabTasks(Scenario scenario, IEnumerable<InputNode> nodes)
    {
        (_lookup, _ids) = (new LabLookup(scenario), new DerivedIds(scenario.Seed, "lab"));
        var identifiers = new UniqueValues("task identifier");
        foreach (var item in Item.ReadAll(nodes, "task", NameRule.Workspace, ["workspace", "under", "application", "from", "to"]))
        {
            _names.Add(item.Name);
            if (identifiers.Add(Identifier.From(item.Name), item.NameNode))
            {
                Read(item);
            }
        }
    }

    /// <summary>Null without a report for a task that has a mistake of its own.</summary>
    public LabTask? Find(InputNode? node) =>
        LabLookup.Find(node, name => Lookup.ByName(_names, known => known, name, "the lab has no task")) is { } found ? _tasks.Find(task => task.Name == found) : null;

    /// <summary>The workspace's data asset for a bucket's tenancy. It becomes part of the starting state.</summary>
    public DataAsset Storage(ScenarioWorkspace workspace, NamedBucket bucket) =>
        Use(workspace, DataAssets.ObjectStorage(bucket.Tenancy, IdsOf(workspace), bucket.Tenancy.Name == Lab.Home ? "Files" : "Partner files"));

    /// <summary>The calls are looked up when the content is generated, so a data asset that a check adds later is among them.</summary>
    public Scenario AddedTo(Scenario scenario)
    {
        ScenarioWorkspace Filled(ScenarioWorkspace workspace) => workspace with
        {
            Generator = () =>
            [
                .. workspace.GenerateContent(),
                .. _calls.Where(one => one.WorkspaceId == workspace.Id).Select(one => one.Call with { Body = one.Call.Body.DeepClone().AsObject() }),
            ],
        };
        return scenario with { Tenancies = [.. scenario.Tenancies.Select(tenancy => tenancy with { Workspaces = [.. tenancy.Workspaces.Select(Filled)] })] };
    }

    private void Read(Item item)
    {
        var map = item.Map;
        var workspace = _lookup.Workspace(map.Required("workspace"));
        var (parent, application) = (LabLookup.Container(map.Required("under"), workspace), LabLookup.Key(map["application"], "application", workspace));
        var (source, target) = (Source(map.Required("from"), workspace), Target(map.Required("to"), workspace, item.Name));
        if (workspace is null || parent is null || source is null || target is null || (application is null && map["application"] is not null))
        {
            return;
        }

        var ids = IdsOf(workspace).Within("task", item.Name);
        string Add(string operation, JsonObject body, string? applicationKey = null)
        {
            _calls.Add((workspace.Id, new SeedCall(operation, ids.Key(operation, ""), applicationKey, Bodies.Named(body, item.Name))));
            return _calls[^1].Call.Key!;
        }

        var flow = Add("CreateDataFlow", new() { ["registryMetadata"] = Bodies.Under(parent), ["nodes"] = new DataFlowGraph(ids).Nodes(source, null, target) });
        var task = Add("CreateTask", new() { ["modelType"] = "INTEGRATION_TASK", ["registryMetadata"] = Bodies.Under(parent), ["dataFlow"] = Bodies.Reference("DATA_FLOW", flow) });
        if (application is not null)
        {
            Add("CreatePatch", new() { ["patchType"] = "PUBLISH", ["objectKeys"] = new JsonArray(task) }, application);
        }

        _tasks.Add(new LabTask(item.Name, workspace, task, flow, application));
    }

    private Dataset? Source(InputNode? node, ScenarioWorkspace? workspace)
    {
        var map = node?.AsMap("`from`", "bucket", "object");
        var (bucket, name) = (_lookup.Bucket(map?.Required("bucket")), map?.Required("object"));
        if (bucket is null || workspace is null)
        {
            return null;
        }

        var files = Dataset.Files(Storage(workspace, bucket), bucket.Bucket);
        return LabLookup.Find(name, text => Lookup.ByName(files, file => file.Name, text, $"the bucket {Wording.Quote(bucket.Bucket.Name)} has no .csv or .json object"));
    }

    private Dataset? Target(InputNode? node, ScenarioWorkspace? workspace, string task)
    {
        var map = node?.AsMap("`to`", "bucket", "autonomousTable");
        var (bucket, table) = (_lookup.Bucket(map?.Required("bucket")), map?.Text("autonomousTable"));
        if (table is not null && (table.Split('.') is not [_, _] parts || !parts.All(part => part.Length > 0 && Identifier.IsValid(part.ToUpperInvariant()))))
        {
            map!.Report("autonomousTable", $"{Wording.Quote(table)} is not a table; write it like `SALES.ORDERS`");
            return null;
        }

        if (bucket is null || workspace is null)
        {
            return null;
        }

        var storage = Storage(workspace, bucket);
        return table?.ToUpperInvariant().Split('.') is [var schema, var name]
            ? new Dataset(Use(workspace, DataAssets.Autonomous(storage, bucket.Bucket.Name, IdsOf(workspace))), schema, name, null, [])
            : new Dataset(storage, bucket.Bucket.Name, $"{Identifier.From(task).ToLowerInvariant()}/", "CSV", []);
    }

    private DataAsset Use(ScenarioWorkspace workspace, DataAsset asset)
    {
        if (!_calls.Exists(one => one.Call.Key == asset.Key))
        {
            _calls.Add((workspace.Id, asset.Call));
        }

        return asset;
    }

    private DerivedIds IdsOf(ScenarioWorkspace workspace) => _ids.Within("workspace", workspace.Id);
}
