using DisEmulator.Calls;
using DisEmulator.Calls.Jobs;
using DisEmulator.DataIntegration.Applications;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.DataIntegration.Runs;
using DisEmulator.DataIntegration.Schedules;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Workspaces;

/// <summary>Takes a workspace through a change, with a work request that follows it.</summary>
internal static class WorkspaceChanges
{
    private const string StartJob = "workspace.start";
    private const string FinishJob = "workspace.finish";
    private const string QuiesceJob = "workspace.quiesce";
    private const string ForgetJob = "workspace.forget";

    private static readonly TimeSpan _keptAfterDeletion = TimeSpan.FromDays(15);

    public static void Register(Handlers handlers)
    {
        handlers.AddJob(StartJob, Start);
        handlers.AddJob(FinishJob, Finish);
        handlers.AddJob(QuiesceJob, Finish);
        handlers.AddJob(ForgetJob, Forget);
    }

    /// <summary>The answer names the work request.</summary>
    public static Reply Begin(Call call, Document workspace, WorkspaceChange change, JsonObject? details = null)
    {
        details ??= [];
        details["change"] = change.Name;
        details["stateBefore"] = workspace.State;
        workspace = Workspace.Save(call, workspace, change.StateDuring);
        var request = WorkspaceRequests.Accept(call, workspace, change.OperationType, $"{change.Name} the workspace");
        details["workRequest"] = request.Key;
        Agenda.Plan(call, StartJob, workspace, call.Now + call.Paced(TimeSpan.FromSeconds(1)), details);
        return WorkRequests.Accepted(request);
    }

    /// <summary>A stop or a delete that waits for the workspace's runs need wait no longer.</summary>
    public static void RunsEnded(Work work, Document workspace) => Agenda.BringForward(work, workspace, QuiesceJob);

    private static void Start(Work work, JsonObject job)
    {
        WorkspaceRequests.Start(work, job.Text("workRequest")!);
        var takes = work.Paced(TimeSpan.FromSeconds(WorkspaceChange.Named(job.Text("change")).Seconds));
        Agenda.Plan(work, FinishJob, Workspace.Get(work.State, job.Text("key")), work.Now + takes, job);
    }

    private static void Finish(Work work, JsonObject job)
    {
        var (workspace, change) = (Workspace.Get(work.State, job.Text("key")), WorkspaceChange.Named(job.Text("change")));
        var (requestId, before) = (job.Text("workRequest")!, job.Text("stateBefore")!);
        ServiceException? unfinished = null;
        if (job.Integer("waitUntil") is { } millis && ActiveRuns.Any(work.State, workspace))
        {
            if (DateTimeOffset.FromUnixTimeMilliseconds(millis) is var waitUntil && waitUntil > work.Now)
            {
                Agenda.Plan(work, QuiesceJob, workspace, waitUntil, job);
                return;
            }

            if (job.Flag("isForced") == true)
            {
                RunEnd.AbortAll(work, new Place(workspace), $"The run was ended by a forced {change.Name} of the workspace.");
            }
            else
            {
                unfinished = Errors.IncorrectState("Task runs are still going. Give a longer quiesceTimeout, or isForceOperation=true to end them.");
            }
        }

        if ((unfinished ?? ServiceAccess.Obstacle(work, workspace, change, job.Text("destination"))) is { } obstacle)
        {
            WorkspaceRequests.Fail(work, requestId, obstacle.Code, obstacle.Message);
            Settle(work, workspace, change == WorkspaceChange.Create ? "FAILED" : before, new() { ["stateMessage"] = obstacle.Message });
            return;
        }

        if (change == WorkspaceChange.Create)
        {
            DefaultContent.Add(work, workspace, new Caller(PrincipalKind.User, workspace.CreatedBy, job.Text("author")!, workspace.TenancyId));
        }
        else if (change == WorkspaceChange.Delete)
        {
            foreach (var application in work.State.Set(ApplicationIds.Kind, workspace.Key).All)
            {
                ApplicationKind.CancelTurns(work, new Place(workspace, application));
            }

            work.Transaction.RemoveScope(workspace.Key);
        }

        Settle(work, workspace, change.StateAfter ?? before, job.Text("destination") is { } id ? new() { ["compartmentId"] = id } : null);
        WorkspaceRequests.Succeed(work, requestId, change.ActionType);
    }

    private static void Settle(Work work, Document workspace, string state, JsonObject? changes)
    {
        Workspace.Save(work, workspace, state, changes);
        if (state is "DELETED" or "FAILED")
        {
            // A failed workspace that is deleted is kept from the deletion on.
            Agenda.Cancel(work, workspace);
            Agenda.Plan(work, ForgetJob, workspace, work.Now + _keptAfterDeletion);
        }
        else if (state == "ACTIVE" && workspace.State != "UPDATING")
        {
            Turns.Resume(work, workspace);
        }
    }

    private static void Forget(Work work, JsonObject job)
    {
        if (work.State.Set(Workspace.Kind).Find(job.Text("key")) is { State: "DELETED" or "FAILED" } workspace)
        {
            foreach (var document in WorkspaceRequests.For(work.State, workspace.Key).Append(workspace))
            {
                work.Transaction.Remove(document);
            }
        }
    }
}
