using System.Text.Json.Nodes;
using DisEmulator.Policy;

namespace DisEmulator.SeedData;

/// <summary>Reads the items of <c>checks</c>, and turns each into calls of the API.</summary>
internal sealed class LabCheckReader(Scenario scenario, LabTasks tasks)
{
    private static readonly string[] _shared = ["what", "as", "expect"];
    private static readonly string[] _verdicts = ["allow", "deny"];

    /// <summary>Each form of check: the key that chooses it, and the others that it takes.</summary>
    private static readonly string[][] _forms = [["operation", .. OperationCheck.Keys], ["run"], ["publish", "in", "bucket"], ["browse", "workspace"], ["move", "in"]];

    private readonly LabLookup _lookup = new(scenario);

    public LabCheck? Read(InputNode node)
    {
        var form = Array.Find(_forms, keys => node.Entries?.Any(entry => entry.Key == keys[0]) == true);
        if (node.AsMap(form is null ? "a check" : $"a check with `{form[0]}`", [.. _shared, .. form ?? _forms.SelectMany(keys => keys).Distinct()]) is not { } map)
        {
            return null;
        }

        var (what, principal) = (LabReader.Prose(map.Required("what"), "`what`"), _lookup.Principal(map.Required("as")));
        var verdict = LabLookup.Find(map.Required("expect"), text => Lookup.ByName(_verdicts, known => known, text, "a check cannot expect"));
        if (form is null)
        {
            node.Report("a check needs one of `operation`, `run`, `publish`, `browse` and `move`");
            return null;
        }

        var subject = map.Required(form[0]);
        var (depth, calls) = form[0] switch
        {
            "operation" => (CheckDepth.Decision, new OperationCheck(map, _lookup, tasks).Read(subject)),
            "run" => (CheckDepth.Outcome, Run(subject)),
            "publish" => (CheckDepth.Outcome, Publish(subject, map)),
            "move" => (CheckDepth.Outcome, Move(subject, map)),
            _ => (CheckDepth.Answer, Browse(subject, map)),
        };
        return principal is null || verdict is null || calls is null ? null : new LabCheck(what, verdict == "allow", principal, depth, calls);
    }

    private static LabCall Call(string operation, ScenarioWorkspace workspace, (string Name, string Value)[] keys, JsonObject? body = null) => new(
        OperationCatalog.Get(operation),
        [new("workspaceId", workspace.Id), .. keys.Select(key => KeyValuePair.Create(key.Name, key.Value))],
        new Dictionary<string, string>(),
        body ?? []);

    private LabCall[]? Run(InputNode? node)
    {
        var task = tasks.Find(node);
        if (task is { ApplicationKey: null })
        {
            node!.Report($"the task {Wording.Quote(task.Name)} is not published; give it an `application`");
        }

        return task?.ApplicationKey is { } application
            ? [Call("CreateTaskRun", task.Workspace, [("applicationKey", application)], new() { ["registryMetadata"] = Bodies.Under(task.Key) })]
            : null;
    }

    private LabCall[]? Publish(InputNode? node, InputMap map)
    {
        var (task, compartment, bucket) = (tasks.Find(node), _lookup.Compartment(map.Required("in")), _lookup.Bucket(map.Required("bucket")));
        if (task is null || compartment is null || bucket is null)
        {
            return null;
        }

        var jars = new JsonObject { ["modelType"] = "SCHEMA", ["key"] = $"dataref:{tasks.Storage(task.Workspace, bucket).ConnectionKey}/{bucket.Bucket.Name}" };
        var body = new JsonObject
        {
            ["displayName"] = task.Name,
            ["applicationCompartmentId"] = compartment.Id,
            ["configurationDetails"] = new JsonObject { ["schema"] = jars },
        };
        return [Call("CreateExternalPublication", task.Workspace, [("taskKey", task.Key)], body)];
    }

    private LabCall[]? Move(InputNode? node, InputMap map) => (_lookup.Workspace(node), _lookup.Compartment(map.Required("in"))) is ({ } workspace, { } compartment)
        ? [Call("ChangeCompartment", workspace, [], new() { ["compartmentId"] = compartment.Id })]
        : null;

    private LabCall[]? Browse(InputNode? node, InputMap map)
    {
        var (bucket, workspace) = (_lookup.Bucket(node), _lookup.Workspace(map.Required("workspace")));
        if (bucket is null || workspace is null)
        {
            return null;
        }

        var connection = ("connectionKey", tasks.Storage(workspace, bucket).ConnectionKey);
        return
        [
            Call("ListSchemas", workspace, [connection]) with { Query = new Dictionary<string, string> { ["schemaResourceName"] = bucket.Bucket.CompartmentId } },
            Call("ListDataEntities", workspace, [connection, ("schemaResourceName", bucket.Bucket.Name)]),
        ];
    }
}
