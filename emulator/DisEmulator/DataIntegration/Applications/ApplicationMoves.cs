using DisEmulator.Calls;
using DisEmulator.Calls.Jobs;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.DataIntegration.Workspaces;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Applications;

/// <summary>Moves an application to another compartment, with a work request that follows it. It stays in its workspace.</summary>
internal static class ApplicationMoves
{
    private const string FinishJob = "application.move";

    public static void Register(Handlers handlers)
    {
        handlers.Add("ChangeDisApplicationCompartment", Begin);
        handlers.AddJob(FinishJob, Finish);
    }

    public static string RequireDestination(Work work, Document workspace, string compartmentId) =>
        work.Directory.Engine.TenancyOf(compartmentId)?.Id == workspace.TenancyId
            ? compartmentId
            : throw Errors.InvalidParameter("compartmentId must be in the tenancy of the workspace.");

    private static Reply Begin(Call call)
    {
        var (workspace, application) = Place.Of(call);
        call.CheckEtag(application!);
        if (application!.State != "ACTIVE")
        {
            throw Errors.IncorrectState($"The application is {application.State}, and must be ACTIVE for this call.");
        }

        var destination = RequireDestination(call, workspace, call.RequiredText("compartmentId"));
        var json = application.Read();
        call.Save(application, json.Overlay(new() { ["lifecycleState"] = "UPDATING" }));
        var resource = new JsonObject
        {
            ["entityType"] = "disapplication",
            ["identifier"] = json.Text("id"),
            ["entityUri"] = $"/workspaces/{workspace.Key}/disApplications/{json.Text("id")}",
        };
        var request = WorkspaceRequests.Accept(call, workspace, "MOVE_WORKSPACE", "move the application", resource);
        WorkspaceRequests.Start(call, request.Key);
        var details = new JsonObject { ["destination"] = destination, ["workRequest"] = request.Key };
        Agenda.Plan(call, FinishJob, application, call.Now + call.Paced(TimeSpan.FromSeconds(2)), details);
        return WorkRequests.Accepted(request);
    }

    private static void Finish(Work work, JsonObject job)
    {
        if (ObjectKinds.Application.SubjectOf(work, job) is not var (_, application))
        {
            WorkspaceRequests.Fail(work, job.Text("workRequest")!, "NotAuthorizedOrNotFound", "The application was deleted.");
            return;
        }

        var changes = new JsonObject { ["compartmentId"] = job.Text("destination"), ["lifecycleState"] = "ACTIVE", ["timeUpdated"] = work.Now.ToWire() };
        work.Save(application, application.Read().Overlay(changes));
        WorkspaceRequests.Succeed(work, job.Text("workRequest")!, "MOVED");
    }
}
