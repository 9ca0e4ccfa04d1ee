using DisEmulator.Calls;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Runs;

/// <summary>CreateTaskRun: a first run, a rerun, or a run by a task schedule's bindings.</summary>
internal static class TaskRunCreation
{
    public static void Register(Handlers handlers, TaskRuns runs) => handlers.Add("CreateTaskRun", call => Create(runs, call));

    private static Reply Create(TaskRuns runs, Call call)
    {
        var (editor, body) = (Editor.Of(call), call.Body);
        body.RequireLength("name", 0, 1000);
        var earlier = Reruns.Earlier(editor, body);
        var schedule = body.Text("taskScheduleKey") is { Length: > 0 } scheduleKey
            ? TaskRunKind.FindSchedule(call.State, editor.Place, scheduleKey) ?? throw Errors.RelatedNotFound("taskScheduleKey", scheduleKey)
            : null;
        var taskKey = ObjectKind.AggregatorKey(body) ?? earlier?.Parent ?? schedule?.Parent ?? throw Errors.MissingParameter("registryMetadata.aggregatorKey");
        if (schedule is not null && schedule.Parent != taskKey)
        {
            throw Errors.InvalidParameter("taskScheduleKey names a task schedule of another task than the one to run.");
        }

        // The new run shows the bindings that it takes over.
        new SecondObjects(editor).RequireEach("Get", new[] { earlier, schedule }.OfType<Document>());
        var bindings = new JsonObject();
        foreach (var given in new[] { schedule?.Read()["configProviderDelegate"], earlier?.Read()["configProvider"], body["configProvider"] })
        {
            bindings.Overlay(given.At("bindings") as JsonObject ?? []);
        }

        return ObjectKinds.TaskRun.Answer(call, runs.Start(editor, new RunRequest(taskKey, call.RequestId)
        {
            Key = call.PresetId,
            Bindings = bindings.Count > 0 ? bindings : null,
            TaskSchedule = schedule?.Read(),
            Members = new JsonObject().CopyFrom(body, "key", "name", "identifier", "description", "refTaskRunId", "reRunType", "stepId", "registryMetadata"),
            Origin = RunOrigin.Parse(call.Header(RunOrigin.Header)),
        }));
    }
}
