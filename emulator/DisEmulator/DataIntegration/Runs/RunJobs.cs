using DisEmulator.Calls;
using DisEmulator.DataIntegration.Runs.Data;
using DisEmulator.DataIntegration.Runs.Pipelines;
using DisEmulator.DataIntegration.Runs.Rest;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Runs;

/// <summary>The jobs that take a run through its states. One that fails ends its run, so that none is left hanging.</summary>
internal static class RunJobs
{
    public static void Register(Handlers handlers, RunStart start, TaskRuns runs, RestRun rest)
    {
        rest.Register(handlers);
        (string Type, Action<Run, JsonObject> Step)[] jobs =
        [
            (RunStart.Job, (run, _) => start.Start(run)),
            (RowRuns.Job, (run, _) => RowRuns.Order(run)),
            (RunEnd.Job, (run, job) => RunEnd.End(run, RunResult.From(job))),
            (Termination.Job, (run, _) => Termination.Finish(run, rest.Cancel)),
            (PipelineRun.ChildEndedJob, (run, job) => PipelineRun.ChildEnded(runs, run, job)),
            (PipelineRun.RetryJob, (run, job) => PipelineRun.Retry(runs, run, job)),
            (RestRun.ExecuteJob, (run, _) => rest.Execute(run)),
            (RestRun.AnswerJob, rest.Answered),
            (RestPolling.Job, (run, _) => RestPolling.Poll(rest, run)),
        ];
        foreach (var (type, step) in jobs)
        {
            handlers.AddJob(type, (work, job) => DoAndNoteRefusals(work, job, type, step));
        }
    }

    // They are stored afterwards, since a step that fails is undone.
    private static void DoAndNoteRefusals(Work work, JsonObject job, string type, Action<Run, JsonObject> step)
    {
        var refusals = new NotedRefusals(work.Actor.Decisions);
        Do(new Work(work.Actor with { Decisions = refusals }, work.RequestId) { Transaction = work.Transaction, DueUntil = work.DueUntil }, job, type, step);
        if (refusals.Records.Count > 0 && Run.Find(work, job.Text("scope"), job.Text("key")) is { } run)
        {
            RunRefusals.Add(run, refusals);
            run.Save();
        }
    }

    private static void Do(Work work, JsonObject job, string type, Action<Run, JsonObject> step)
    {
        Run? Unfinished() => Run.Find(work, job.Text("scope"), job.Text("key")) is { } run && !RunStatus.IsOver(run.Status) ? run : null;
        try
        {
            if (Unfinished() is { } run)
            {
                work.Transaction.Attempt(() =>
                {
                    step(run, job);
                    return true;
                });
            }
        }
        catch (Exception e)
        {
            var message = RunFailure.MessageOf(e);
            if (message is null)
            {
                work.Log.Failure($"The job {type} failed", e);
            }

            RunEnd.End(Unfinished()!, RunResult.Failed(message ?? "The emulator failed; its log has the cause."));
        }
    }
}
