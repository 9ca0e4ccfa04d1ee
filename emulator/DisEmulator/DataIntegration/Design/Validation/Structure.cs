using DisEmulator.DataIntegration.Objects;
using DisEmulator.Rows.Flows;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Design.Validation;

/// <summary>Finds the faults of a task, a data flow, a pipeline or a function, and of all that it refers to.</summary>
internal sealed class Structure
{
    private const int MaxDepth = 64;

    // For each object and each set of rules. The rules give their errors first, so only further faults are left out.
    private const int MaxFindings = 1000;

    private readonly Resolver _resolve;
    private readonly IEnumerable<LibraryFunction> _functions;
    private readonly List<Finding> _findings = [];
    private readonly Dictionary<ObjectReference, bool> _exists = [];
    private readonly List<ObjectReference> _path = [];

    private Structure(Resolver resolve, IEnumerable<LibraryFunction> functions) => (_resolve, _functions) = (resolve, functions);

    /// <summary>Errors first. It changes nothing.</summary>
    public static IReadOnlyList<Finding> Check(ObjectKind kind, JsonObject json, Resolver resolve, IEnumerable<LibraryFunction>? functions = null)
    {
        var structure = new Structure(resolve, functions ?? []);
        structure.Visit(new Subject(kind, json), task: null);
        return [.. structure._findings.Distinct().OrderByDescending(finding => finding.IsError)];
    }

    private void Visit(Subject subject, JsonObject? task)
    {
        task = subject.Kind == ObjectKinds.Task ? subject.Json : task;
        _path.Add(new ObjectReference(subject.Kind, subject.Json.Text("key") ?? ""));
        _findings.AddRange(OwnFindings(subject, task));
        var calls = FlowFunctions.CalledBy(subject.Json, _functions).Select(function => new ObjectReference(ObjectKinds.UserDefinedFunction, function.Json.Text("key")!));
        foreach (var reference in References.In(subject.Json).Union(calls))
        {
            if (_path.Contains(reference))
            {
                _findings.Add(subject.Error("CYCLE", $"is part of a cycle: it refers to the {reference}, which leads back to it"));
            }
            else if (_path.Count == MaxDepth)
            {
                _findings.Add(subject.Error("TOO_DEEP", $"is nested in more than the emulator's limit of {MaxDepth} objects"));
            }
            else if (!Exists(reference, task))
            {
                _findings.Add(subject.Error("MISSING_REFERENCE", $"refers to the {reference}, which was not found"));
            }
        }

        _path.RemoveAt(_path.Count - 1);
    }

    private bool Exists(ObjectReference reference, JsonObject? task)
    {
        if (!_exists.TryGetValue(reference, out var exists))
        {
            var json = _resolve(reference);
            _exists[reference] = exists = json is not null;

            // A data asset holds a copy of its default connection, and neither has a structure to check.
            if (json is not null && reference.Kind is DesignKind)
            {
                Visit(new Subject(reference.Kind, json), task);
            }
        }

        return exists;
    }

    private static IEnumerable<Finding> OfParameters(Subject subject) => subject.Json.Objects("parameters")
        .Where(parameter => string.IsNullOrWhiteSpace(parameter.Text("name")))
        .Take(1)
        .Select(_ => subject.Error("UNNAMED_PARAMETER", "has a parameter without a name"));

    private IEnumerable<Finding> OwnFindings(Subject subject, JsonObject? task) => OfParameters(subject).Concat(
        subject.Kind == ObjectKinds.DataFlow ? GraphRules.OfDataFlow(subject).Take(MaxFindings).Concat(CompilerRules.OfDataFlow(subject, task, _functions).Take(MaxFindings))
        : subject.Kind == ObjectKinds.Pipeline ? GraphRules.OfPipeline(subject).Take(MaxFindings)
        : subject.Kind == ObjectKinds.UserDefinedFunction ? CompilerRules.OfFunction(subject, _functions).Take(MaxFindings)
        : subject.Kind == ObjectKinds.Task ? OfTask(subject)
        : []);

    private IEnumerable<Finding> OfTask(Subject task)
    {
        var json = task.Json;
        return json.Text("modelType") switch
        {
            "INTEGRATION_TASK" or "DATA_LOADER_TASK" => OfFlowIn(task, ObjectKinds.DataFlow),
            "PIPELINE_TASK" => OfFlowIn(task, ObjectKinds.Pipeline),
            "REST_TASK" when (json["endpoint"] ?? json.At("executeRestCallConfig", "configValues", "configParamValues", "requestURL")) is null =>
                [.. TaskExpressionRules.OfRestTask(task), task.Warning("NO_URL", "has no URL to call")],
            "REST_TASK" => TaskExpressionRules.OfRestTask(task),
            "OCI_DATAFLOW_TASK" when json["dataflowApplication"] is null => [task.Warning("NO_APPLICATION", "names no Data Flow application")],
            "SQL_TASK" when (json["script"] ?? json["operation"]) is null => [task.Warning("NO_SCRIPT", "has neither a script nor an operation")],
            _ => [],
        };
    }

    // A flow that the task only names is checked with its other references.
    private IEnumerable<Finding> OfFlowIn(Subject task, ObjectKind kind) => task.Json[kind.Name] switch
    {
        JsonObject flow when flow.Objects("nodes").Any() => OwnFindings(new Subject(kind, flow), task.Json),
        var flow when flow.Text("key") is { Length: > 0 } => [],
        _ => [task.Error("MISSING_REFERENCE", $"names no {kind.Noun}")],
    };
}
