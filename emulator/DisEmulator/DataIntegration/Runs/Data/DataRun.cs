using DisEmulator.Calls;
using DisEmulator.DataIntegration.Workspaces;
using DisEmulator.Gate;
using DisEmulator.Rows.Engine;
using DisEmulator.Rows.Flows;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Runs.Data;

/// <summary>The runs of integration, data loader, SQL and OCI Data Flow tasks: every check that the cloud would make.</summary>
internal static class DataRun
{
    /// <summary>Whether every source and target names a data asset. If not, the run has no long work to do.</summary>
    public static bool NamesItsData(Run run, JsonObject? flow)
    {
        try
        {
            return run.LoadsData && flow is not null && new Flow(flow, new FlowContext(run.Work.Now)) is var read
                && read.Sources.Concat(read.Targets).All(end => DataEnd.Of(run, end.Name, end.Operator) is not null);
        }
        catch (Exception e) when (RunFailure.MessageOf(e) is not null)
        {
            return false;
        }
    }

    /// <summary>Decides every step as the workspace, sources first.</summary>
    /// <param name="run">With its parameters resolved.</param>
    /// <param name="task">As published.</param>
    /// <param name="flow">Null for a SQL task and an OCI Data Flow task.</param>
    /// <param name="forSources">The same run, if what its sources read is not to be noted in its state.</param>
    public static Reached Reach(Run run, JsonObject task, JsonObject? flow, Run? forSources = null)
    {
        if (run.TaskType == "OCI_DATAFLOW_TASK")
        {
            CheckDataFlowRun(run, task["dataflowApplication"]);
            return new Reached([], "the emulator runs no Spark application");
        }

        if (run.LoadsData)
        {
            return new Loads(run, forSources ?? run).Reach(task, flow ?? throw new RunFailure("The task names no data flow that is published in the application."));
        }

        if (Resolve(run, task.Text("identifier")!, task) is { } end)
        {
            As(end.Name, () => new DataAccess(run).Check(end, null));
        }

        return new Reached([], "the emulator runs no SQL");
    }

    /// <summary>Turns a failure that the cloud would have too into the run's result.</summary>
    public static RunResult Attempt(Run run, Func<RunResult> work)
    {
        try
        {
            return work();
        }
        catch (Exception e) when (RunFailure.MessageOf(e) is { } message)
        {
            if ((e.InnerException ?? e) is ServiceException { Status: 404 } error)
            {
                run.Log(error.Cause is not null ? $"The cause: {error.Cause}."
                    : $"To see what was decided for the workspace: dis-emulator explain {run.Work.RequestId}");
            }

            RunReport.NotMoved(run, "the run failed", (e as RunFailure)?.OperatorName ?? (e as FlowException)?.Node?.Name);
            return RunResult.Failed(message);
        }
    }

    /// <summary>The end of a run whose access was checked, and whose rows stay where they are.</summary>
    /// <param name="run">It is told, and so is the server's log.</param>
    /// <param name="why">A clause.</param>
    /// <param name="isStrict">Whether that fails the run.</param>
    public static RunResult MovesNothing(Run run, string why, bool isStrict)
    {
        RunReport.NotMoved(run, why, failedOperator: null);
        run.Note($"Access was checked, but the run moves no rows: {why}.");
        return isStrict ? RunResult.Failed($"The emulator cannot move this run's rows, and runs with --rows strict: {why}.") : RunResult.Success;
    }

    /// <summary>Runs a step for an operator, whose name then begins the message of a failure.</summary>
    public static T As<T>(string name, Func<T> step)
    {
        try
        {
            return step();
        }
        catch (RowsException e) when (e.IsUnsupported)
        {
            throw RowsException.Unsupported($"{name}: {e.Message}");
        }
        catch (Exception e) when (e is not FlowException && RunFailure.MessageOf(e) is { } message)
        {
            throw new RunFailure($"{name}: {message}", e) { OperatorName = name };
        }
    }

    /// <summary>Null, with a note, for an operator or a SQL task that names no data asset.</summary>
    public static DataEnd? Resolve(Run run, string name, JsonObject step)
    {
        var end = As(name, () => DataEnd.Of(run, name, step));
        if (end is null)
        {
            run.Note($"{name} names no data asset, so no access was checked for it.");
        }

        return end;
    }

    private static void CheckDataFlowRun(Run run, JsonNode? application)
    {
        var (workspace, settings) = (run.Place.Workspace, application.At("configValues"));
        if (string.IsNullOrWhiteSpace(run.Parameters.Text(settings, "applicationId") ?? application.Text("applicationId")))
        {
            throw new RunFailure("The task names no OCI Data Flow application. Set dataflowApplication.applicationId.");
        }

        var compartmentId = run.Parameters.Text(settings, "compartmentId") ?? application.Text("compartmentId") ?? workspace.Parent;
        if (!Gatekeeper.Allows(run.Work, Workspace.AsCaller(workspace), Target.For(OperationCatalog.Get("CreateRun"), compartmentId)))
        {
            throw Errors.NotFound(null);
        }
    }
}
