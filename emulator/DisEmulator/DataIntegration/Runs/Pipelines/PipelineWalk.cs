using DisEmulator.DataIntegration.Runs.Expressions;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Runs.Pipelines;

/// <summary>Starts every step whose turn has come, and ends the run once none is left.</summary>
/// <param name="runs">Starts its child runs.</param>
/// <param name="run">The pipeline's run.</param>
/// <param name="steps">Each after those that lead to it, so that one pass reaches all that can be reached.</param>
internal sealed class PipelineWalk(TaskRuns runs, Run run, List<Step> steps)
{
    private const int MaxAtOnce = 16;

    private readonly Dictionary<string, Step> _byKey = steps.ToDictionary(step => step.Key);

    public void Advance()
    {
        var runner = new StepRunner(runs, run, steps);
        foreach (var step in steps.Where(step => step.State == RunStatus.NotStarted && !step.IsEnd))
        {
            var arrivals = ArrivalsAt(step);
            var verdict = step.Hidden.Flag("isForced") == true ? Verdict.Run
                : arrivals.TrueForAll(arrival => arrival == Arrival.Pending) && arrivals.Count > 0 ? Verdict.Wait
                : TriggerRule.Judge(step.Operator.Text("triggerRule"), arrivals);
            if (verdict is Verdict.Skip or Verdict.Ignore)
            {
                step.Hidden["isBlocked"] = arrivals.Contains(Arrival.Failed);
                step.Become(run.Work, verdict == Verdict.Skip ? RunStatus.Skipped : RunStatus.Ignored);
            }
            else if (verdict == Verdict.Run && (step.Type != "TASK_OPERATOR" || steps.Count(other => other.State == RunStatus.Running) < MaxAtOnce))
            {
                runner.Start(step);
            }
        }

        if (steps.TrueForAll(step => step.IsEnd || RunStatus.IsOver(step.State)))
        {
            Finish();
        }
        else
        {
            run.Save();
        }
    }

    private List<Arrival> ArrivalsAt(Step step) => [.. step.After.Select(link => _byKey[link.StepKey] switch
    {
        { Arrival: Arrival.Succeeded } decision when link.Branch is not null && link.Branch != decision.Hidden.Text("branch") => Arrival.NotTaken,
        var before => before.Arrival,
    })];

    private void Finish()
    {
        // A branch that leads nowhere counts as if it led to the end, so that its failure is not lost.
        var end = steps.Find(step => step.IsEnd);
        var loose = steps.Where(step => !step.IsEnd && step.Hidden.Flag("isLast") == true).Select(step => step.Arrival);
        var rule = end?.Operator.Text("triggerRule");
        var isSuccess = TriggerRule.IsSuccess(rule, [.. end is null ? [] : ArrivalsAt(end), .. loose]);
        end?.Become(run.Work, isSuccess ? RunStatus.Success : RunStatus.Error);

        var failed = steps.Where(step => !step.IsEnd && step.State is RunStatus.Error or RunStatus.Terminated).ToList();
        var error = failed.Count == 0 || rule == "ALL_FAILED"
            ? $"The trigger rule {rule} of the pipeline's end was not met."
            : string.Join(" ", failed.Take(3).Select(Describe));
        RunEnd.End(run, (isSuccess ? RunResult.Success : RunResult.Failed(error)) with
        {
            RecordsWritten = Total("recordsWritten"),
            BytesProcessed = Total("bytesProcessed"),
            Outputs = StepInputs.OutputsOf(run, steps),
        });
    }

    private static string Describe(Step failed) =>
        $"The step {failed.Name} ended with {failed.State}. {Values.Shorten(failed.Hidden.Text("error") ?? "", 2000)}".TrimEnd();

    private long Total(string member) => long.CreateSaturating(steps.Sum(step => (decimal)(step.Hidden.Integer(member) ?? 0)));
}
