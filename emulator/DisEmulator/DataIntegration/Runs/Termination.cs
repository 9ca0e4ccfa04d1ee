using DisEmulator.DataIntegration.Runs.Pipelines;
using DisEmulator.DataIntegration.Runs.Rest;
using DisEmulator.Timing;

namespace DisEmulator.DataIntegration.Runs;

/// <summary>Takes a run through TERMINATING: a pipeline waits for its children, and a REST task makes its cancel call.</summary>
internal static class Termination
{
    public const string Job = "run.terminate";

    /// <summary>Leaves a run alone that is over, or on its way out.</summary>
    public static void Begin(Run run)
    {
        if (RunStatus.IsOver(run.Status) || run.Status == RunStatus.Terminating)
        {
            return;
        }

        Agenda.Cancel(run.Work, run.Document);
        OutsideCalls.Withdraw(run);
        ActiveRuns.LeaveQueue(run);
        run.Become(RunStatus.Terminating);
        foreach (var child in PipelineRun.UnfinishedChildren(run))
        {
            Begin(child);
        }

        run.Plan(Job, run.Paced(seconds: 2));
    }

    public static void Finish(Run run)
    {
        if (!PipelineRun.UnfinishedChildren(run).Any() && !RestRun.Cancel(run))
        {
            RunEnd.End(run, new RunResult(RunStatus.Terminated));
        }
    }
}
