using DisEmulator.Calls;
using DisEmulator.Rows.Flows.Graph;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Runs.Pipelines;

/// <summary>A link into a step.</summary>
/// <param name="StepKey">The step that it comes from.</param>
/// <param name="Branch">After a decision: EVAL_TRUE, EVAL_FALSE or EVAL_ERROR.</param>
internal sealed record StepLink(string StepKey, string? Branch);

/// <summary>One operator in one run of a pipeline: what the API calls a runtime operator. Its parent is the run.</summary>
internal sealed class Step(Document document)
{
    public const string Kind = "runtimeOperator";

    private JsonObject? _json;

    public string Key => document.Key;

    /// <summary>What expressions call it.</summary>
    public string Name => document.Identifier;

    public string Type => document.Type;

    public string State => _json.Text("executionState") ?? document.State;

    public bool IsEnd => Type == "END_OPERATOR";

    public JsonObject Json => _json ??= document.Read();

    public JsonObject Hidden => field ??= document.ReadHidden();

    public JsonObject Operator => Json["operator"]!.AsObject();

    public IEnumerable<StepLink> After => Hidden.Objects("after").Select(link => new StepLink(link.Text("step")!, link.Text("branch")));

    /// <summary>What the steps after it see of it.</summary>
    public Arrival Arrival => State switch
    {
        RunStatus.Success => Arrival.Succeeded,
        RunStatus.Error or RunStatus.Terminated => Arrival.Failed,
        RunStatus.Skipped => Hidden.Flag("isBlocked") == true ? Arrival.Failed : Arrival.NotNeeded,
        RunStatus.Ignored => Arrival.NotTaken,
        _ => Arrival.Pending,
    };

    /// <summary>Each after those that lead to it.</summary>
    public static List<Step> AllOf(StoreState state, string scope, string runKey) =>
        [.. state.Set(Kind, scope).ChildrenOf(runKey).Select(one => new Step(one))];

    public static List<Step> AllOf(Run run) => AllOf(run.Work.State, run.Document.Scope, run.Key);

    /// <param name="run">The pipeline's run.</param>
    /// <param name="node">What the step runs.</param>
    /// <param name="keys">The key of each node's step.</param>
    public static Step Add(Run run, FlowNode node, Dictionary<FlowNode, string> keys)
    {
        var json = new JsonObject
        {
            ["key"] = keys[node],
            ["modelType"] = "RUNTIME_OPERATOR",
            ["parentRef"] = new JsonObject { ["parent"] = run.Key },
            ["name"] = node.Operator.Text("name") ?? node.Name,
            ["identifier"] = node.Name,
            ["status"] = RunStatus.NotStarted,
            ["executionState"] = RunStatus.NotStarted,
            ["operatorType"] = node.Type,
            ["operator"] = node.Operator.Copy(),
        }.CopyFrom(node.Operator, "taskType", "parameters");
        var hidden = new JsonObject
        {
            ["nodeKey"] = node.Key,
            ["isLast"] = node.Outgoing.Count == 0,
            ["after"] = node.Incoming.Select(edge => new JsonObject { ["step"] = keys[edge.From], ["branch"] = edge.FromPort.Text("decisionOutputPortType") })
                .ToJsonArray(),
            ["mapped"] = StepInputs.MappedBy(node),
        };
        return new Step(run.Work.Transaction.Put(new Document
        {
            Kind = Kind,
            Scope = run.Document.Scope,
            Key = keys[node],
            TenancyId = run.Document.TenancyId,
            Parent = run.Key,
            Name = json.Text("name")!,
            Identifier = node.Name,
            Type = node.Type,
            State = RunStatus.NotStarted,
            Json = json.ToUtf8(),
            Hidden = hidden.ToUtf8(),
        }));
    }

    public bool IsKnownAs(string id) => id == Key || id == Name || id == document.Name || id == Operator.Text("key") || id == Hidden.Text("nodeKey");

    /// <summary>A step that never starts keeps the status NOT_STARTED, since only its execution state can be SKIPPED or IGNORED.</summary>
    public void Become(Work work, string state, string? error = null)
    {
        Json["executionState"] = state;
        Hidden.Set("error", error);
        if (state is not (RunStatus.Skipped or RunStatus.Ignored))
        {
            Json["status"] = state;
            Json["startTimeInMillis"] ??= work.Now.ToUnixTimeMilliseconds();
            Json.Set("endTimeInMillis", RunStatus.IsOver(state) ? work.Now.ToUnixTimeMilliseconds() : null);
        }

        Save(work);
    }

    public void Save(Work work) => work.Transaction.Put(document with { State = State, Json = Json.ToUtf8(), Hidden = Hidden.ToUtf8() });
}
