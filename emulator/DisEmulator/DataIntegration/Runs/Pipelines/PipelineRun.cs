using DisEmulator.Rows.Flows.Graph;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Runs.Pipelines;

/// <summary>What happens to the run of a pipeline: its start, the end of a child run, a retry, and its own end.</summary>
internal static class PipelineRun
{
    public const string ChildEndedJob = "run.pipeline.childEnded";
    public const string RetryJob = "run.pipeline.retry";

    private const int MaxTasks = 100;
    private const int MaxSteps = 1_000;
    private const int MaxNesting = 3;

    public static void Begin(TaskRuns runs, Run run, JsonObject pipeline)
    {
        var graph = new FlowGraph(pipeline);
        var order = graph.InOrder();
        var foreign = graph.Nodes.FirstOrDefault(node => !StepRunner.Knows(node.Type));
        var beyondEnd = graph.OfType("END_OPERATOR").SelectMany(end => end.Outgoing).FirstOrDefault()?.To;
        var obstacle = graph.OfType("TASK_OPERATOR").Count() > MaxTasks ? $"A pipeline may hold at most {MaxTasks} tasks."
            : graph.Nodes.Count > MaxSteps ? $"The pipeline has more than {MaxSteps} operators, which is the emulator's limit."
            : run.Hidden.Integer("nesting") > MaxNesting ? $"Pipelines may be nested at most {MaxNesting} levels deep."
            : foreign is not null ? $"{foreign.Name} is no operator that a pipeline can run."
            : order.Count < graph.Nodes.Count ? "The pipeline has a cycle."
            : beyondEnd is not null ? $"{beyondEnd.Name} is linked after the pipeline's end, so it would never run."
            : null;
        if (obstacle is not null)
        {
            throw new RunFailure(obstacle);
        }

        RuntimeApi.Add(run, pipeline);
        run.Hidden["variables"] = StepInputs.InitialVariables(pipeline);
        run.Hidden["outputNames"] = pipeline.Objects("parameters").Where(one => one.Flag("isOutput") == true).Select(one => one.Text("name")).OfType<string>()
            .ToJsonArray();
        var keys = order.ToDictionary(node => node, _ => run.Work.Transaction.Ids.Key());
        var steps = order.Select(node => Step.Add(run, node, keys)).ToList();
        Reruns.KeepResults(run, steps);
        new PipelineWalk(runs, run, steps).Advance();
    }

    public static void TellParent(Run child)
    {
        if (child.Hidden.Text("stepKey") is { } stepKey)
        {
            var report = new JsonObject { ["step"] = stepKey }
                .CopyFrom(child.Json, "status", "errorMessage", "inputs", "outputs", "recordsWritten", "bytesProcessed", "retryAttempt");
            Run.Find(child.Work, child.Document.Scope, child.Json.Text("parentRef", "parent"))?.Plan(ChildEndedJob, payload: report);
        }
    }

    public static void ChildEnded(TaskRuns runs, Run run, JsonObject child)
    {
        var steps = Step.AllOf(run);
        var step = steps.Single(one => one.Key == child.Text("step"));
        var (status, attempt) = (child.Text("status")!, child.Integer("retryAttempt") ?? 0);
        if (status == RunStatus.Error && run.Status == RunStatus.Running && attempt < step.Operator.Integer("retryAttempts"))
        {
            var delay = RunParameters.Duration(step.Operator["retryDelay"], step.Operator.Text("retryDelayUnit")) ?? TimeSpan.Zero;
            run.Log($"{step.Name} failed, and is tried again: {child.Text("errorMessage")}");
            run.Save();
            run.Plan(RetryJob, run.Work.Paced(delay), new JsonObject { ["step"] = step.Key, ["attempt"] = attempt + 1 });
            return;
        }

        step.Json.CopyFrom(child, "inputs", "outputs");
        step.Hidden.CopyFrom(child, "recordsWritten", "bytesProcessed");
        step.Become(run.Work, status, child.Text("errorMessage"));
        run.Log($"{step.Name} ended with {status}.");
        if (run.Status == RunStatus.Terminating)
        {
            Termination.Finish(run);
        }
        else
        {
            new PipelineWalk(runs, run, steps).Advance();
        }
    }

    public static void Retry(TaskRuns runs, Run run, JsonObject job)
    {
        var steps = Step.AllOf(run);
        new StepRunner(runs, run, steps).Start(steps.Single(step => step.Key == job.Text("step")), (int)job.Integer("attempt")!);
        new PipelineWalk(runs, run, steps).Advance();
    }

    /// <summary>None for a run of any other type of task.</summary>
    public static IEnumerable<Run> UnfinishedChildren(Run run) => Step.AllOf(run)
        .Where(step => step.State == RunStatus.Running)
        .Select(step => Run.Find(run.Work, run.Document.Scope, step.Json.Text("taskRunKey")))
        .OfType<Run>()
        .Where(child => !RunStatus.IsOver(child.Status));

    /// <summary>Leaves no step open, and no child going, in a run that ends early.</summary>
    public static void Close(Run run)
    {
        foreach (var child in UnfinishedChildren(run))
        {
            Termination.Begin(child);
        }

        foreach (var step in Step.AllOf(run).Where(step => !RunStatus.IsOver(step.State)))
        {
            step.Hidden["isBlocked"] = true;
            step.Become(run.Work, step.State == RunStatus.Running ? RunStatus.Terminated : RunStatus.Skipped);
        }
    }
}
