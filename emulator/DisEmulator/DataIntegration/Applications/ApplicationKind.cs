using DisEmulator.Calls;
using DisEmulator.Calls.Jobs;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.DataIntegration.Runs;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Applications;

/// <summary>Applications, which the API also shows as disApplications.</summary>
internal sealed class ApplicationKind : ObjectKind
{
    private const string ActivateJob = "application.activate";
    private const string Source = "sourceApplicationInfo";

    private static readonly string[] _fromPatches = [Source, "timePatched", "publishedObjectMetadata", "dependentObjectMetadata"];

    public ApplicationKind()
        : base("Application")
    {
        ModelType = "INTEGRATION_APPLICATION";
        ModelVersion = "20230426";
    }

    public static bool IsIn(Document application, string compartmentId) => application.Read().Text("compartmentId") == compartmentId;

    /// <summary>Drops the turns and retries that are planned for an application's tasks. They are kept outside its scope.</summary>
    public static void CancelTurns(Work work, Place place)
    {
        foreach (var subject in place.Set(work.State, ObjectKinds.TaskSchedule).All.Concat(place.Set(work.State, ObjectKinds.PublishedObject).All))
        {
            Agenda.Cancel(work, subject);
        }
    }

    public override void Register(Handlers handlers)
    {
        base.Register(handlers);
        Register(handlers, "DisApplication", "DisApplications");
        handlers.AddJob(ActivateJob, Activate);
        ApplicationMoves.Register(handlers);
        ReferenceApi.Register(handlers);
        Templates.Register(handlers);
    }

    public override Document Named(Call call, Place place) => place.Application!;

    public override void Prepare(Draft draft)
    {
        var (json, now) = (draft.Json.WithTags(), draft.Work.Now.ToWire());

        Array.ForEach(_fromPatches, member => json.Remove(member));
        if (draft.Old is { } old)
        {
            json.CopyFrom(old.Read(), ["id", "compartmentId", "timeCreated", "lifecycleState", "applicationVersion", .. _fromPatches]);
        }
        else
        {
            json["id"] = ApplicationIds.OcidFor(draft.Place.Workspace, draft.Key);
            json["compartmentId"] = draft.Place.Workspace.Parent;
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

    public override void Deleting(Editor editor, Document document)
    {
        var place = new Place(editor.Place.Workspace, document);
        ObjectKind[] held = [ObjectKinds.TaskRun, ObjectKinds.Schedule, ObjectKinds.TaskSchedule];
        new SecondObjects(editor).RequireEach("Delete", held.SelectMany(kind => place.Set(editor.Work.State, kind).All.Take(1)));
        RunEnd.AbortAll(editor.Work, place, "The application was deleted.");
        CancelTurns(editor.Work, place);
        editor.Work.Transaction.RemoveScope(place.ApplicationScope);
    }

    // The gate decides a compartment and a source for these calls alone, so an import, which goes through Prepare, can set neither.
    protected override Reply Create(Call call)
    {
        var editor = Editor.Of(call);
        var application = editor.Create(this, call.Body, call.PresetId);
        var json = application.Read();
        if (ApplicationTargets.CompartmentNamedIn(call) is { } compartmentId)
        {
            json["compartmentId"] = ApplicationMoves.RequireDestination(call, editor.Place.Workspace, compartmentId);
        }

        if (call.Body[Source] is not JsonObject info || (string.IsNullOrEmpty(info.Text("applicationKey")) && string.IsNullOrEmpty(info.Text("workspaceId"))))
        {
            return Answer(call, call.Save(application, json));
        }

        json[Source] = CopySource.Require(call.State, info, editor.Place.Workspace).Info;
        application = call.Save(application, json, new() { [CopySource.Connected] = info.Text("copyType") != "DISCONNECTED" });
        (editor with { Place = new Place(editor.Place.Workspace, application) }).Create(ObjectKinds.Patch, new() { ["patchType"] = "REFRESH" });
        return Answer(call, application);
    }

    protected override Func<Document, bool>? Filter(Call call) =>
        call.Contract.Query.ContainsKey("compartmentId") && call.QueryValue("compartmentId") is { } id
            ? application => IsIn(application, id)
            : null;

    // Not stored in it, or each patch would rewrite a list of everything.
    protected override ReadOnlyMemory<byte> Present(Call call, Document document)
    {
        var (json, place) = (document.Read(), new Place(Workspaces.Workspace.Of(call), document));
        json["publishedObjectMetadata"] = new JsonObject(
            place.Set(call.State, ObjectKinds.PublishedObject).All.Select(task => KeyValuePair.Create(task.Key, (JsonNode?)Frozen.Entry(task))));
        json["dependentObjectMetadata"] = place.Set(call.State, ObjectKinds.DependentObject).All.Select(used => Frozen.Entry(used)).ToJsonArray();
        return json.ToUtf8();
    }

    private void Activate(Work work, JsonObject job)
    {
        if (SubjectOf(work, job) is (_, { State: "CREATING" } application))
        {
            work.Save(application, application.Read().Overlay(new() { ["lifecycleState"] = "ACTIVE" }));
        }
    }
}
