using DisEmulator.Calls;
using DisEmulator.DataIntegration.Applications;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Runs;

/// <summary>What an incremental load remembers between runs: one state for each pipeline step, each task schedule and each task.</summary>
internal static class CompositeStates
{
    public const string LastLoadDate = "SYS.LAST_LOAD_DATE";

    private const string Kind = "compositeState";

    public static bool IsUsedBy(JsonObject design) =>
        design.ToUtf8().AsSpan() is var text && (text.IndexOf("SYS.LAST_LOAD_DATE"u8) >= 0 || text.IndexOf("\"incrementalReadConfig\""u8) >= 0);

    /// <summary>When the last successful run started; before the first, the start of 1970.</summary>
    public static string LastLoadOf(Run run) =>
        run.Work.State.Find(Kind, run.Document.Scope, OwnerOf(run).Key)?.Read().Text("allStatesMap", LastLoadDate, "timeValue")
        ?? DateTimeOffset.UnixEpoch.ToWire();

    public static void Record(Run run)
    {
        if (run.Status != RunStatus.Success || run.Json.At("inputs", LastLoadDate) is null)
        {
            return;
        }

        var (key, type) = OwnerOf(run);
        var time = run.Json.Text("inputs", "SYS.TASK_START_TIME", "simpleValue");
        var state = new JsonObject { ["name"] = LastLoadDate, ["timeValue"] = time, ["parameterValue"] = ParameterValues.Of(time) };
        var json = Of(key, type, new JsonObject { [LastLoadDate] = state }).ToUtf8();
        run.Work.Transaction.Put(new Document { Kind = Kind, Scope = run.Document.Scope, Key = key, TenancyId = run.Document.TenancyId, Json = json });
    }

    public static Reply Get(Call call)
    {
        var (place, key) = (Place.Of(call), call.RequiredQuery("aggregatorKey"));
        return call.State.Find(Kind, place.ApplicationScope, key) is { } stored ? Reply.Of(stored)
            : Published.Task(call.State, place, key) is not null ? Reply.Of(Of(key, "TASK", []))
            : TaskRunKind.FindSchedule(call.State, place, key) is not null ? Reply.Of(Of(key, "TASK_SCHEDULE", []))
            : throw Errors.NoSuch("published task, task schedule or pipeline step with a state", key);
    }

    private static (string Key, string Type) OwnerOf(Run run) =>
        run.Hidden.Text("operatorKey") is { } step ? (step, "TASK_OPERATOR")
        : run.Json.Text("taskSchedule", "key") is { } schedule ? (schedule, "TASK_SCHEDULE")
        : (run.TaskKey, "TASK");

    private static JsonObject Of(string key, string type, JsonObject states) => new()
    {
        ["key"] = key,
        ["modelType"] = "COMPOSITE_STATE",
        ["compositeStateAggregator"] = type,
        ["allStatesMap"] = states,
        ["metadata"] = new JsonObject { ["aggregatorKey"] = key },
    };
}
