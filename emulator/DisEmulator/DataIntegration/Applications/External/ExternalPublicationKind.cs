using DisEmulator.Calls;
using DisEmulator.Calls.Jobs;
using DisEmulator.DataIntegration.Applications.Patches;
using DisEmulator.DataIntegration.Design;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.DataIntegration.Sources;
using DisEmulator.Identity;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Applications.External;

/// <summary>Publications of a task to the Data Flow service. An update publishes it again.</summary>
internal sealed class ExternalPublicationKind : TaskRecordKind
{
    private const string FinishJob = "externalPublication.finish";

    public ExternalPublicationKind()
        : base("ExternalPublication") => ModelType = "EXTERNAL_PUBLICATION";

    public override void Register(Handlers handlers)
    {
        base.Register(handlers);
        handlers.AddJob(FinishJob, Finish);
    }

    public override void Prepare(Draft draft)
    {
        if (draft.Old is { State: "PUBLISHING" })
        {
            throw Errors.IncorrectState("The task is still being published. Wait until the status is SUCCESSFUL or FAILED.");
        }

        Publishing.RequireReadable(draft.Editor, [draft.Parent!]);
        var json = Credentials.Remove(draft.Json);
        json.RequireLength("displayName", 1, 1000);
        json["name"] = json.Text("displayName");
        json["identifier"] = Names.IdentifierFor(json.Text("displayName")!);
        json["parentRef"] = new JsonObject { ["parent"] = draft.Parent!.Key };
        json["status"] = "PUBLISHING";
        json.Remove("errorMessage");
    }

    public override Document Saved(Draft draft, Document stored)
    {
        // The caller is decided now, while the call's address is known.
        var job = new JsonObject { ["refusal"] = DataFlowAccess.CallerObstacle(draft.Work, draft.Editor.Author, draft.Json) };
        Agenda.Plan(draft.Work, FinishJob, stored, draft.Work.Now + draft.Work.Paced(TimeSpan.FromSeconds(5)), job);
        return stored;
    }

    private void Finish(Work work, JsonObject job)
    {
        if (SubjectOf(work, job) is not var (place, publication))
        {
            return;
        }

        var json = publication.Read();
        var task = place.Set(work.State, ObjectKinds.Task).Find(publication.Parent)!;
        var obstacle = job.Text("refusal")
            ?? ExternalValidationKind.Check(work.State, task, Resolvers.In(work.State, place.Workspace)).FirstOrDefault(finding => finding.StopsPublishing)?.Message
            ?? DataFlowAccess.WorkspaceObstacle(work, place.Workspace, json);
        json["status"] = obstacle is null ? "SUCCESSFUL" : "FAILED";
        json.Set("errorMessage", obstacle);
        if (obstacle is null && DataFlowAccess.ApplicationId(json) is null)
        {
            json["applicationId"] = work.Transaction.Ids.Ocid("dataflowapplication", Tenancies.RegionKeyOf(work.State, publication.TenancyId));
        }

        work.Save(publication, json);
    }
}
