using DisEmulator.DataIntegration.Objects;
using DisEmulator.Timing;

namespace DisEmulator.DataIntegration.Applications;

/// <summary>Applications, which the API also shows as disApplications.</summary>
internal sealed class ApplicationKind : ObjectKind
{
    private const string ActivateJob = "application.activate";

    public ApplicationKind()
        : base("Application")
    {
        ModelType = "INTEGRATION_APPLICATION";
        ModelVersion = "20230426";
    }

    public override void Register(Handlers handlers)
    {
        base.Register(handlers);
        Register(handlers, "DisApplication", "DisApplications");
        handlers.AddJob(ActivateJob, Activate);
    }

    public override Document Named(Call call, Place place) => place.Application!;

    public override void Prepare(Draft draft)
    {
        var (json, now) = (draft.Json.WithTags(), draft.Work.Now.ToWire());
        if (draft.Old is { } old)
        {
            json.CopyFrom(old.Read(), "id", "compartmentId", "timeCreated", "lifecycleState", "applicationVersion");
        }
        else
        {
            json["id"] = ApplicationIds.OcidFor(draft.Place.Workspace, draft.Key);
            json["compartmentId"] ??= draft.Place.Workspace.Parent;
            json["timeCreated"] = now;
            json["lifecycleState"] = "CREATING";
            json["applicationVersion"] = 1;
        }

        json["displayName"] ??= json.Text("name");
        json["timeUpdated"] = now;
    }

    public override Document Saved(Draft draft, Document stored)
    {
        if (draft.Old is null)
        {
            Agenda.Plan(draft.Work, ActivateJob, stored, draft.Work.Now + draft.Work.Paced(TimeSpan.FromSeconds(2)));
        }

        return stored;
    }

    public override void Deleting(Editor editor, Document document) =>
        editor.Work.Transaction.RemoveScope(new Place(editor.Place.Workspace, document).ApplicationScope);

    private void Activate(Work work, JsonObject job)
    {
        if (work.State.Find(Name, job.Text("scope")!, job.Text("key")) is { } application)
        {
            var json = application.Read();
            json["lifecycleState"] = "ACTIVE";
            work.Save(application, json);
        }
    }
}
