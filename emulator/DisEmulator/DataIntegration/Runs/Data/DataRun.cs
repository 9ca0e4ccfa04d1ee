using DisEmulator.Calls;
using DisEmulator.DataIntegration.Workspaces;
using DisEmulator.Gate;
using DisEmulator.Rows.Flows.Graph;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Runs.Data;

/// <summary>The runs of integration, data loader, SQL and OCI Data Flow tasks: every check that the cloud would make, and then the rows.</summary>
internal static class DataRun
{
    public static RunResult Do(Run run, JsonObject task, JsonObject? flow)
    {
        var (doing, ends) = ("", new List<DataEnd>());
        try
        {
            if (run.TaskType == "OCI_DATAFLOW_TASK")
            {
                CheckDataFlowRun(run, task["dataflowApplication"]);
            }

            foreach (var (name, step) in Operators(run, task, flow))
            {
                doing = $"{name}: ";
                if (DataEnd.Of(run, name, step) is { } end)
                {
                    new DataAccess(run).Check(end);
                    ends.Add(end);
                }
                else
                {
                    run.Note($"{name} names no data asset, so no access was checked for it.");
                }
            }

            return RowEngine.Move(run, flow, ends);
        }
        catch (Exception e) when (RunFailure.MessageOf(e) is { } message)
        {
            if (e is ServiceException { Status: 404 } error)
            {
                run.Log(error.Cause is not null ? $"The cause: {error.Cause}."
                    : !run.Work.Actor.Decisions.CanBeExplained ? "The scenario made this run, so its decisions were not kept. Run the task again to have them explained."
                    : $"To see what was decided for the workspace: dis-emulator explain {run.Work.RequestId}");
            }

            return RunResult.Failed(doing + message);
        }
    }

    /// <summary>Sources come first. A SQL task is its own one end.</summary>
    private static IEnumerable<(string Name, JsonObject Operator)> Operators(Run run, JsonObject task, JsonObject? flow)
    {
        if (!run.LoadsData)
        {
            return run.TaskType == "SQL_TASK" ? [(task.Text("identifier")!, task)] : [];
        }

        var graph = new FlowGraph(flow ?? throw new RunFailure("The task names no data flow that is published in the application."));
        return graph.OfType("SOURCE_OPERATOR").Concat(graph.OfType("TARGET_OPERATOR")).Select(node => (node.Name, node.Operator));
    }

    private static void CheckDataFlowRun(Run run, JsonNode? application)
    {
        var workspace = run.Place.Workspace;
        var compartmentId = run.Parameters.Text(application.At("configValues"), "compartmentId") ?? application.Text("compartmentId") ?? workspace.Parent;
        if (!Gatekeeper.Allows(run.Work, Workspace.AsCaller(workspace), Target.For(OperationCatalog.Get("CreateRun"), compartmentId)))
        {
            throw Errors.NotFound(null);
        }
    }
}
