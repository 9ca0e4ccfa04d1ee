using DisEmulator.Calls;
using DisEmulator.Calls.Paging;
using DisEmulator.Contract;
using DisEmulator.DataIntegration.Applications;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.DataIntegration.Runs.Pipelines;
using DisEmulator.Store;
using DisEmulator.Wire;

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
        HasStandardCreate = false;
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
