using DisEmulator.Api.Paging;
using DisEmulator.Contract;
using DisEmulator.DataIntegration.Applications;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.DataIntegration.Runs.Pipelines;

namespace DisEmulator.DataIntegration.Runs;

/// <summary>The API of task runs. A run's parent is its published task.</summary>
internal sealed class TaskRunKind : ObjectKind
{
    public TaskRunKind()
        : base("TaskRun")
    {
        ModelType = "TASK_RUN";
        IsInApplication = true;
        HasUniqueIdentifier = false;
    }

    public static Document? FindSchedule(StoreState state, Place place, string key) => state.Find("taskSchedule", place.ApplicationScope, key);

    public override void Register(Handlers handlers)
    {
        base.Register(handlers);
        handlers.Add("ListTaskRunLogs", ListLogs);
        handlers.Add("ListTaskRunLineages", Lineage.List);
        handlers.Add("ListDisApplicationTaskRunLineages", Lineage.List);
        handlers.Add("GetCompositeState", CompositeStates.Get);
        RuntimeApi.Register(handlers);
        RunJobs.Register(handlers);
    }

    public override void Prepare(Draft draft) =>
        draft.Parent = draft.Old is null ? Published.Task(draft.Work.State, draft.Place, draft.Json.Text("taskKey")) : null;

    public override void Deleting(Editor editor, Document document)
    {
        if (!RunStatus.IsOver(document.State))
        {
            throw Errors.IncorrectState($"The task run is {document.State}. Terminate it, or wait for its end, before you delete it.");
        }

        var (work, scope) = (editor.Work, document.Scope);
        Document?[] records = [work.State.Find(Lineage.Kind, scope, document.Key), work.State.Find(RuntimeApi.PipelineKind, scope, document.Key)];
        foreach (var record in records.OfType<Document>().Concat(work.State.Set(Step.Kind, scope).ChildrenOf(document.Key)))
        {
            work.Transaction.Remove(record);
        }

        RunOrigin.Forget(work, editor.Place.Workspace, document.Key);
    }

    protected override Reply Create(Call call)
    {
        var (editor, body) = (Editor.Of(call), call.Body);
        body.RequireLength("name", 0, 1000);
        var earlier = Reruns.Earlier(editor, body);
        var schedule = body.Text("taskScheduleKey") is { Length: > 0 } scheduleKey
            ? FindSchedule(call.State, editor.Place, scheduleKey) ?? throw Errors.RelatedNotFound("taskScheduleKey", scheduleKey)
            : null;
        var taskKey = AggregatorKey(body) ?? earlier?.Parent ?? schedule?.Parent ?? throw Errors.MissingParameter("registryMetadata.aggregatorKey");
        if (schedule is not null && schedule.Parent != taskKey)
        {
            throw Errors.InvalidParameter("taskScheduleKey names a task schedule of another task than the one to run.");
        }

        var bindings = new JsonObject();
        foreach (var given in new[] { schedule?.Read()["configProviderDelegate"], earlier?.Read()["configProvider"], body["configProvider"] })
        {
            bindings.Overlay(given.At("bindings") as JsonObject ?? []);
        }

        return Answer(call, TaskRuns.Start(editor, new RunRequest(taskKey)
        {
            Key = call.PresetId,
            Bindings = bindings.Count > 0 ? bindings : null,
            TaskSchedule = schedule?.Read(),
            Members = new JsonObject().CopyFrom(body, "key", "name", "identifier", "description", "refTaskRunId", "reRunType", "stepId", "registryMetadata"),
            Origin = RunOrigin.Parse(call.Header(RunOrigin.Header)),
        }));
    }

    protected override Reply Update(Call call)
    {
        var editor = Editor.Of(call);
        var old = Named(call, editor.Place);
        call.CheckEtag(old);
        call.Body.RequireLength("name", 0, 1000);
        var changes = new JsonObject().CopyFrom(call.Body, "name", "description", "objectVersion", "registryMetadata");
        var run = new Run(call, editor.Place, editor.Update(this, old, changes));
        if (call.Body.Text("status") == RunStatus.Terminating)
        {
            Termination.Begin(run);
        }

        return Answer(call, run.Document);
    }

    protected override ReadOnlyMemory<byte> Present(Call call, Document document) =>
        call.Contract.Item is not null ? document.Json : JsonText.Write(writer => Summaries.Write(writer, document.Json.Span, call.Contract.Response!));

    protected override Func<Document, bool>? Filter(Call call)
    {
        var conditions = FieldFilter.In(call, call.Contract.Item!);
        // Not in the contract, but Oracle's own samples send it.
        if (call.QueryValues("aggregatorType") is { Length: > 0 } types)
        {
            conditions.Add(run => types.Contains(run.Read().Text("taskType")));
        }

        return FieldFilter.All(conditions);
    }

    // As in the cloud, only a run that did not succeed has a log.
    private Reply ListLogs(Call call)
    {
        var run = Named(call, Place.Of(call));
        var lines = run.State is RunStatus.Error or RunStatus.Terminated ? run.ReadHidden().Texts("log") : [];
        return Listing.Of(call, [.. lines.Select(line => new JsonObject { ["message"] = line })]);
    }
}
