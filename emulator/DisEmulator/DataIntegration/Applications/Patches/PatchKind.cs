using DisEmulator.Calls;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Applications.Patches;

/// <summary>Patches. A request that could never apply to the application is refused; bad content gives a patch that fails.</summary>
internal sealed class PatchKind : ObjectKind
{
    private const int MaxObjectKeys = 5000;

    public PatchKind()
        : base("Patch", "Patches")
    {
        ModelType = "PATCH";
        ModelVersion = "20230119";
        IsInApplication = true;
        HasUniqueIdentifier = false;
    }

    public override void Register(Handlers handlers)
    {
        base.Register(handlers);
        Patching.Register(handlers);
        handlers.Add("ListPatchChanges", PatchChanges.List);
    }

    public override void Prepare(Draft draft)
    {
        var (json, state, place) = (draft.Json, draft.Work.State, draft.Place);
        var type = json.Text("patchType")!;
        List<string> keys = type == "REFRESH" ? [] : [.. draft.Sent.Texts("objectKeys").Distinct()];
        if (type != "REFRESH" && keys.Count is 0 or > MaxObjectKeys)
        {
            throw Errors.InvalidParameter($"objectKeys must name 1 to {MaxObjectKeys} tasks, and names {keys.Count}.");
        }

        json.RequireLength("name", 1, 1000);
        json["name"] ??= $"{type}_{draft.Work.Now.ToUnixTimeMilliseconds()}";
        json["identifier"] ??= Names.IdentifierFor(json.Text("name")!);
        json["description"] ??= json.Text("name");
        json["patchStatus"] = "QUEUED";
        Array.ForEach(["errorMessages", "timePatched", "applicationVersion"], member => json.Remove(member));

        Patching.Decide(draft, type, keys);

        // Clients take a published task's key from the first answer.
        var named = type == "PUBLISH"
            ? Patching.Entries(state, place, keys.Select(place.Set(state, ObjectKinds.Task).Find).OfType<Document>().Select(task => Publishing.Freeze(state, task)))
            : keys.Select(key => Published.Task(state, place, key)).OfType<Document>().Select(task => Frozen.Entry(task, "DELETED"));
        json["patchObjectMetadata"] = named.ToJsonArray();
        json["dependentObjectMetadata"] = new JsonArray();
        draft.Hidden["objectKeys"] = keys.ToJsonArray();
        draft.Parent = place.Application;
    }

    public override Document Saved(Draft draft, Document stored)
    {
        Patching.Queue(draft.Work, stored);
        return stored;
    }

    public override void Deleting(Editor editor, Document document)
    {
        // Terraform goes on when it finds these very words, and would retry a 409 for two minutes first.
        if (document.State is "SUCCESSFUL" or "IN_PROGRESS")
        {
            throw Errors.InvalidParameter($"Cannot delete a patch in '{document.State}' state.");
        }
    }

    protected override Reply Create(Call call)
    {
        var place = Place.Of(call);
        var isRefresh = call.Body.Text("patchType") == "REFRESH";
        if (isRefresh != CopySource.IsConnected(place.Application!))
        {
            throw Errors.InvalidParameter(isRefresh
                ? "patchType REFRESH needs an application that is a CONNECTED copy of another."
                : "The application is a CONNECTED copy, so its only patchType is REFRESH. Publish to its source, or unpublish there.");
        }

        if (isRefresh)
        {
            _ = CopySource.Require(call.State, place.Application!.Read()["sourceApplicationInfo"]!.AsObject(), place.Workspace);
        }

        return base.Create(call);
    }
}
