using DisEmulator.Calls.Jobs;
using DisEmulator.DataIntegration.Runs.Pipelines;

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
        LongWork.Withdraw(run.Work, run.Document);
        ActiveRuns.LeaveQueue(run);
        run.Become(RunStatus.Terminating);
        foreach (var child in PipelineRun.UnfinishedChildren(run))
        {
            Begin(child);
        }

        run.Plan(Job, run.Paced(seconds: 2));
    }

    /// <param name="run">A run that is TERMINATING.</param>
    /// <param name="cancel">Makes the run's cancel call, whose answer then ends it; false if there is none to make.</param>
    public static void Finish(Run run, Func<Run, bool>? cancel = null)
    {
        if (!PipelineRun.UnfinishedChildren(run).Any() && cancel?.Invoke(run) != true)
        {
            RunEnd.End(run, new RunResult(RunStatus.Terminated));
        }
    }
}
