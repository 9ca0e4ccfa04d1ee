using DisEmulator.Calls;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Runs.Data;

/// <summary>What the cloud does not tell of a run: whether its rows were moved, and where they went.</summary>
internal static class RunReport
{
    /// <summary>Among the run's hidden members.</summary>
    public const string Member = "rows";

    /// <param name="run">It is not saved.</param>
    /// <param name="why">A clause.</param>
    /// <param name="failedOperator">The operator that the run's error names.</param>
    public static void NotMoved(Run run, string why, string? failedOperator)
    {
        var report = new JsonObject { ["rowsMoved"] = false, ["reason"] = why };
        report.Set("failedOperator", failedOperator);
        run.Hidden[Member] = report;
    }

    public static void Moved(Run run, JsonArray operators, JsonArray files, JsonArray tables) =>
        run.Hidden[Member] = new JsonObject { ["rowsMoved"] = true, ["operators"] = operators, ["files"] = files, ["tables"] = tables };

    /// <summary>The newest run with this key, since a client may give one key to runs of several applications.</summary>
    public static Document? Find(StoreState state, string key, Func<string, bool> coversTenancy) => state.Sets.Where(entry => entry.Key.Kind == Run.Kind)
        .Select(entry => entry.Value.Find(key)).Where(run => run is not null && coversTenancy(run.TenancyId)).MaxBy(run => run!.Sequence);

    public static JsonObject Of(Document run)
    {
        var (json, hidden) = (run.Read(), run.ReadHidden());
        var why = !RunStatus.IsOver(run.State) ? "the run has not ended"
            : run.State == RunStatus.Terminated ? "the run was terminated"
            : json.Text("taskType") == "PIPELINE_TASK" ? "a pipeline leaves that to the runs of its steps"
            : json.Text("taskType") == "REST_TASK" ? "a REST task has no rows"
            : hidden[Member] is not null ? null
            : run.State == RunStatus.Error ? "the run failed"
            : "a release that moved no rows made this run";
        var report = new JsonObject().CopyFrom(json, "key", "name", "taskKey", "taskType", "status", "errorMessage", "recordsWritten", "bytesProcessed");
        report.Overlay(new JsonObject { ["operators"] = new JsonArray(), ["files"] = new JsonArray(), ["tables"] = new JsonArray() })
            .Overlay(why is null ? hidden[Member]!.AsObject() : new JsonObject { ["rowsMoved"] = false, ["reason"] = why });
        report["log"] = hidden.Texts("log").ToJsonArray();
        return report;
    }
}
