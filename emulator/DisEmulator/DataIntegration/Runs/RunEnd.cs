using DisEmulator.Calls;
using DisEmulator.Calls.Jobs;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.DataIntegration.Runs.Expressions;
using DisEmulator.DataIntegration.Runs.Pipelines;
using DisEmulator.DataIntegration.Runs.Rest;
using DisEmulator.DataIntegration.Workspaces;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Runs;

/// <summary>The one place where a run gets its last state, and where all that waits for it is told.</summary>
internal static class RunEnd
{
    public const string Job = "run.end";

    public static void End(Run run, RunResult result)
    {
        if (run.Status == RunStatus.Terminating && result.Status == RunStatus.Error)
        {
            run.Json["terminationErrors"] = new JsonArray(result.ErrorMessage);
            result = new RunResult(RunStatus.Terminated);
        }

        Agenda.Cancel(run.Work, run.Document);
        LongWork.Withdraw(run.Work, run.Document);
        PipelineRun.Close(run);
        Record(run, result);
        Lineage.Record(run);
        CompositeStates.Record(run);

        ActiveRuns.Remove(run)?.Plan(RunStart.Job);
        PipelineRun.TellParent(run);
        RestPolling.WakeWatchers(run);
        if (run.Hidden.Text("endJob") is { } job)
        {
            run.Plan(job, payload: new JsonObject { ["taskScheduleKey"] = run.Json.Text("taskSchedule", "key") }.CopyFrom(run.Json, "status", "retryAttempt"));
        }

        if (!ActiveRuns.Any(run.Work.State, run.Place.Workspace))
        {
            WorkspaceChanges.RunsEnded(run.Work, run.Place.Workspace);
        }
    }

    /// <summary>Ends the unfinished runs of a workspace or an application at once, with no time to cancel anything.</summary>
    public static void AbortAll(Work work, Place place, string reason)
    {
        foreach (var run in ActiveRuns.In(work, place))
        {
            End(run, new RunResult(RunStatus.Terminated, reason));
        }
    }

    private static void Record(Run run, RunResult result)
    {
        var (json, now) = (run.Json, run.Work.Now);
        var start = json.Integer("startTimeMillis") is { } millis ? DateTimeOffset.FromUnixTimeMilliseconds(millis) : now;

        // The clock may have been set back under the run.
        now = now < start ? start : now;
        var outputs = new JsonObject
        {
            ["SYS.STATUS"] = result.Status,
            ["SYS.START_TIME_TIMESTAMP"] = start.ToWire(),
            ["SYS.END_TIME_TIMESTAMP"] = now.ToWire(),
            ["SYS.DURATION"] = (long)(now - start).TotalMilliseconds,
            ["SYS.ERROR_MESSAGE"] = result.ErrorMessage ?? "",
        };
        if (run.LoadsData)
        {
            (outputs["SYS.NO_OF_INSERTS"], outputs["SYS.DATA_READ"], outputs["SYS.DATA_WRITTEN"]) = (result.RecordsWritten, result.BytesProcessed, 0);
        }

        json["outputs"] = ParameterValues.Wrap(outputs.Overlay(result.Outputs ?? []));
        (json["endTimeMillis"], json["recordsWritten"], json["bytesProcessed"]) = (now.ToUnixTimeMilliseconds(), result.RecordsWritten, result.BytesProcessed);
        if (result.ErrorMessage is { } message)
        {
            json["errorMessage"] = message;
            json.Set("executionErrors", result.Status == RunStatus.Error ? new JsonArray(message) : null);
            run.Note($"{result.Status}: {Values.Shorten(message, 2000)}");
        }

        run.Hidden.Remove("rest");
        run.Hidden.Remove("script");
        run.Become(result.Status);
    }
}
