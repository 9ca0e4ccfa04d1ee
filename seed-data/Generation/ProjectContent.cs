using System.Text.Json.Nodes;
using Bogus;

namespace DisEmulator.SeedData;

/// <summary>Fills one project: two data flows with their tasks, a pipeline that runs both, a patch that publishes it all, and runs.</summary>
internal sealed class ProjectContent(NamedObject project, DerivedIds ids, WorkspaceData data, Randomizer random)
{
    private const int LongestNamePart = 100;

    private static readonly (string Verb, string Stage)[] _stages = [("Load", "staged"), ("Clean", "curated")];

    private readonly List<SeedCall> _calls = [];

    /// <param name="number">The project's place in its workspace, from 0.</param>
    /// <param name="applicationKey">Where its tasks are published.</param>
    public IReadOnlyList<SeedCall> Calls(int number, string applicationKey)
    {
        // Tasks of all projects meet in one application, where people tell them apart by identifier.
        var suffix = number == 0 ? "" : $" {number + 1}";
        List<SeedCall> tasks = [];
        for (var i = 0; i < _stages.Length; i++)
        {
            var source = data.Sources[(number * _stages.Length + i) % data.Sources.Count];
            var parent = project.Folders.Count == 0 ? project : project.Folders[i % project.Folders.Count];
            tasks.Add(AddIntegrationTask($"{_stages[i].Verb} {source.Title}{suffix}", parent.Key, source, _stages[i].Stage));
        }

        var pipelineTask = AddPipelineTask($"Daily refresh{suffix}", tasks);
        var patch = Bodies.Named([], $"Publish {string.Concat(project.Name.EnumerateRunes().Take(LongestNamePart))}{suffix}");
        patch["identifier"] = $"PUBLISH_{number + 1}";
        patch["patchType"] = "PUBLISH";
        patch["objectKeys"] = new JsonArray([.. tasks.Append(pipelineTask).Select(task => (JsonNode?)task.Key)]);
        _calls.Add(new SeedCall("CreatePatch", ids.Key("patch", ""), applicationKey, patch));
        foreach (var task in number == 0 ? [tasks[0], pipelineTask] : new[] { tasks[0] })
        {
            var run = new JsonObject { ["registryMetadata"] = Bodies.Under(task.Key!) };
            _calls.Add(new SeedCall("CreateTaskRun", ids.Key("taskRun", task.Key!), applicationKey, run));
        }

        return _calls;
    }

    private SeedCall AddIntegrationTask(string name, string parentKey, Dataset source, string stage)
    {
        var target = data.TargetFor(source, stage);
        var column = source.Columns.Count == 0 ? null : source.Columns[random.Int(0, source.Columns.Count - 1)];
        var flow = Add("CreateDataFlow", name, parentKey, new()
        {
            ["description"] = $"Reads {source.Name} from {source.Schema}, and writes it to {target.Name} in {target.Schema}.",
            ["nodes"] = new DataFlowGraph(ids.Within("dataFlow", name)).Nodes(source, column, target),
        });
        return Add("CreateTask", name, parentKey, new()
        {
            ["modelType"] = "INTEGRATION_TASK",
            ["dataFlow"] = Bodies.Reference("DATA_FLOW", flow.Key!),
        });
    }

    private SeedCall AddPipelineTask(string name, List<SeedCall> tasks)
    {
        var inner = ids.Within("pipeline", name);
        var steps = tasks.Select(task => Chain.Operator(inner, "TASK_OPERATOR", (string)task.Body["identifier"]!, new()
        {
            ["task"] = Bodies.Reference("INTEGRATION_TASK", task.Key!),
            ["taskType"] = "INTEGRATION_TASK",
            ["triggerRule"] = "ALL_SUCCESS",
        }));
        var start = Chain.Operator(inner, "START_OPERATOR", "START_1", []);
        var end = Chain.Operator(inner, "END_OPERATOR", "END_1", new() { ["triggerRule"] = "ALL_SUCCESS" });
        var pipeline = Add("CreatePipeline", name, project.Key, new()
        {
            ["modelType"] = "PIPELINE",
            ["description"] = "Runs the project's tasks in turn, and stops at the first that fails.",
            ["nodes"] = Chain.Link(inner, [start, .. steps, end]),
        });
        return Add("CreateTask", name, project.Key, new()
        {
            ["modelType"] = "PIPELINE_TASK",
            ["pipeline"] = Bodies.Reference("PIPELINE", pipeline.Key!),
        });
    }

    private SeedCall Add(string operation, string name, string parentKey, JsonObject body)
    {
        body["registryMetadata"] = Bodies.Under(parentKey);
        _calls.Add(new SeedCall(operation, ids.Key(operation, name), null, Bodies.Named(body, name)));
        return _calls[^1];
    }
}
