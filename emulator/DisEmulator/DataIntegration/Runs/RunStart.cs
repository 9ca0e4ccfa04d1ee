using DisEmulator.DataIntegration.Design;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.DataIntegration.Runs.Data;
using DisEmulator.DataIntegration.Runs.Pipelines;
using DisEmulator.DataIntegration.Runs.Rest;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Runs;

/// <summary>Takes a run from NOT_STARTED to QUEUED or RUNNING, and hands it to the code for its type of task.</summary>
internal sealed class RunStart(TaskRuns runs)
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
        var flow = References.Follow(task["dataFlow"] ?? task["pipeline"], ObjectKinds.DataFlow, reference => run.Read(reference.Key));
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
        else
        {
            Work(run, task, flow, script);
        }
    }

    private static void Work(Run run, JsonObject task, JsonObject? flow, JsonObject? script)
    {
        var result = run.TaskType is "PIPELINE_TASK" or "REST_TASK" ? RunResult.Success : DataRun.Do(run, task, flow);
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
