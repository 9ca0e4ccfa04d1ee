using System.Text.Json.Nodes;
using DisEmulator.Policy;

namespace DisEmulator.SeedData;

/// <summary>Reads a check of one operation: the names in it fill the operation's path, and the members that say where it is aimed.</summary>
internal sealed class OperationCheck(InputMap map, LabLookup lookup, LabTasks tasks)
{
    public static readonly string[] Keys = ["in", "workspace", "application", "project", "folder", "task", "under", "bucket", "object"];

    /// <summary>Stands for a key that a lab cannot name, such as a run's. The gate decides before anything is looked up.</summary>
    private const string AnyKey = "00000000-0000-4000-8000-000000000000";

    private readonly HashSet<string> _used = [];

    public LabCall[]? Read(InputNode? node)
    {
        if (LabLookup.Find(node, name => Lookup.ByName(OperationCatalog.All, known => known.Name, name, "there is no operation")) is not { } operation)
        {
            return null;
        }

        string[] parameters = [.. (operation.Route?.Path.Split('/') ?? []).Where(step => step.StartsWith('{')).Select(step => step.Trim('{', '}', '*'))];
        var workspace = parameters.Contains("workspaceId") ? lookup.Workspace(Required("workspace")) : null;
        var bucket = parameters.Contains("bucketName") ? lookup.Bucket(Required("bucket")) : null;
        var needsPlace = !parameters.Intersect(["workspaceId", "bucketName"]).Any() || operation.Name == "ChangeCompartment";
        var compartment = needsPlace ? lookup.Compartment(Required("in")) : null;
        string? ValueOf(string parameter) => parameter switch
        {
            "workspaceId" => workspace?.Id,
            "compartmentId" or "tenancyId" => compartment?.Id,
            "namespaceName" => (bucket?.Tenancy ?? compartment?.Tenancy)?.Namespace,
            "bucketName" => bucket?.Bucket.Name,
            "objectName" => Required("object")?.AsText("`object`"),
            "applicationKey" or "disApplicationId" => LabLookup.Key(Required("application"), "application", workspace),
            "projectKey" => LabLookup.Key(Required("project"), "project", workspace),
            "folderKey" => LabLookup.Key(Required("folder"), "folder", workspace),
            "taskKey" when !parameters.Contains("applicationKey") => TaskIn(workspace)?.Key,
            "dataFlowKey" => TaskIn(workspace)?.DataFlowKey,
            _ when parameters.Intersect(["workspaceId", "bucketName"]).Any() => AnyKey,
            _ => Unnamed(node!, operation, parameter),
        };

        List<KeyValuePair<string, string>> path = [.. parameters.Select(parameter => KeyValuePair.Create(parameter, ValueOf(parameter) ?? ""))];
        Dictionary<string, string> query = compartment is null ? [] : new() { ["compartmentId"] = compartment.Id };
        JsonObject body = compartment is null ? [] : new() { ["compartmentId"] = compartment.Id };
        if (operation.Carries("target.folder.key") && _used.Add("under") && LabLookup.Container(map["under"], workspace) is { } parent)
        {
            body["registryMetadata"] = Bodies.Under(parent);
        }

        foreach (var key in Keys.Where(key => map[key] is not null && !_used.Contains(key)))
        {
            map.Report(key, $"{operation} takes no `{key}`");
        }

        return [new LabCall(operation, path, query, body)];
    }

    private static string? Unnamed(InputNode node, Operation operation, string parameter)
    {
        node.Report($"{operation} cannot be checked, because a lab has no name for its `{parameter}`; check a list or a create instead");
        return null;
    }

    private LabTask? TaskIn(ScenarioWorkspace? workspace)
    {
        var task = tasks.Find(Required("task"));
        if (task is not null && workspace is not null && task.Workspace.Id != workspace.Id)
        {
            map.Report("task", $"the task {Wording.Quote(task.Name)} is in the workspace {Wording.Quote(task.Workspace.Name)}");
        }

        return task;
    }

    private InputNode? Required(string key)
    {
        _used.Add(key);
        return map.Required(key);
    }
}
