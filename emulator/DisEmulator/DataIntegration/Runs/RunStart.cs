using DisEmulator.DataIntegration.Design;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.DataIntegration.Runs.Data;
using DisEmulator.DataIntegration.Runs.Pipelines;
using DisEmulator.DataIntegration.Runs.Rest;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Runs;

/// <summary>Takes a run from NOT_STARTED to QUEUED or RUNNING, and hands it to the code for its type of task.</summary>
/// <param name="runs">Makes the children of a pipeline.</param>
/// <param name="rows">Null for a scenario's history and a lab's checks, which move no rows.</param>
/// <param name="standIns">Set for runs that are only tried.</param>
internal sealed class RunStart(TaskRuns runs, RowRuns? rows, StandInFiles? standIns)
{
    public const string Job = "run.start";

    private const int RunningSeconds = 8;

    public void Start(Run run)
    {
        if (run.LoadsData && !ActiveRuns.TakeSlot(run))
        {
            run.Become(RunStatus.Queued);
            return;
        }

        var task = run.Read(run.TaskKey) ?? throw new RunFailure("The task is no longer published in the application.");
        var flow = FlowOf(run, task);
        run.Json["startTimeMillis"] = run.Work.Now.ToUnixTimeMilliseconds();
        RunInputs.Resolve(run, task, flow);
        run.Become(RunStatus.Running);

        var script = run.Hidden["script"] as JsonObject;
        if (script is null && run.TaskType == "PIPELINE_TASK")
        {
            PipelineRun.Begin(runs, run, flow ?? throw new RunFailure("The task names no pipeline that is published in the application."));
        }
        else if (script is null && run.TaskType == "REST_TASK")
        {
            RestRun.Begin(run, task);
        }
        else if (script is null && rows is { Mode: not RowMode.Off } && DataRun.NamesItsData(run, flow))
        {
            // The rows are moved as the run ends, so one that is terminated before has changed nothing.
            run.Plan(RowRuns.Job, run.Paced(RunningSeconds));
        }
        else
        {
            Work(run, task, flow, script);
        }
    }

    /// <summary>A task's data flow or pipeline, as it is published.</summary>
    public static JsonObject? FlowOf(Run run, JsonObject task) =>
        References.Follow(task["dataFlow"] ?? task["pipeline"], ObjectKinds.DataFlow, reference => run.Read(reference.Key));

    private void Work(Run run, JsonObject task, JsonObject? flow, JsonObject? script)
    {
        var result = run.TaskType is "PIPELINE_TASK" or "REST_TASK" ? RunResult.Success : DataRun.Attempt(run, () =>
        {
            var reached = DataRun.Reach(run, task, flow);
            standIns?.Write(run, reached);
            return script is not null ? DataRun.MovesNothing(run, "its outcome is scripted", isStrict: false)
                : rows?.MovesNothing(run, reached.Lack) ?? DataRun.MovesNothing(run, "a scenario made it as history, or a lab as a check", isStrict: false);
        });
        var takes = run.Paced(RunningSeconds);

        // A script never turns a refusal into a success, or a test would pass here and fail in the cloud.
        if (script is not null && (result.Status == RunStatus.Success || script.Text("status") != RunStatus.Success))
        {
            run.Note($"Its outcome is scripted: {script.Text("status")}.");
            result = RunResult.From(script);
            takes = script.Integer("durationMs") is { } lasts ? TimeSpan.FromMilliseconds(lasts) : takes;
        }

        run.Save();
        run.Plan(RunEnd.Job, takes, result.ToJson());
    }
}
