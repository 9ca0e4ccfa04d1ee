using DisEmulator.Calls;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.DataIntegration.Workspaces;
using DisEmulator.ObjectStorage;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Transfer;

/// <summary>Copies objects from a workspace, which may be this one.</summary>
internal sealed class CopyRequestKind() : RequestKind("CopyObjectRequest", "copy")
{
    protected override string StatusMember => "copyMetadataObjectRequestStatus";

    protected override void Complete(Draft draft)
    {
        draft.Json["createdBy"] = draft.Editor.Author.Id;
        draft.Json["createdByName"] = draft.Editor.Author.Name;
        _ = Source(draft.Work, draft.Json, workspace => workspace.State == "ACTIVE");
        if (!draft.Json.Texts("objectKeys").Any())
        {
            throw Errors.InvalidParameter("objectKeys must name at least one object.");
        }
    }

    protected override JsonObject Perform(ObjectBodies bodies, Editor editor, JsonObject request)
    {
        var (state, source) = (editor.Work.State, editor with { Place = Source(editor.Work, request, Workspace.IsRunning) });
        var chosen = Selection.Of(source, request.Texts("objectKeys"), withReferences: true);
        if (chosen.Exists(one => one.Document.Kind == ObjectKinds.Application.Name))
        {
            throw Errors.InvalidParameter("objectKeys names an application. Copy one with CreateApplication and its sourceApplicationInfo.");
        }

        var rules = DeliveryRules.Of(request["copyConflictResolution"], "requestType");
        var arrivals = Delivery.Of(editor, rules, [.. chosen.Select(one => Parcel.Of(state, one.Document) with { Role = one.Role })]);
        return new JsonObject
        {
            ["totalSourceObjectCount"] = chosen.Count,
            ["totalObjectsCopiedIntoTarget"] = arrivals.Count(arrival => arrival.IsWritten),
            ["copiedItems"] = Arrival.Report(editor.Work.State, arrivals.Where(arrival => arrival.Parcel.Role != Role.Referenced)),
            ["referencedItems"] = Arrival.Report(editor.Work.State, arrivals.Where(arrival => arrival.Parcel.Role == Role.Referenced)),
        };
    }

    private static Place Source(Work work, JsonObject request, Func<Document, bool> isUsable)
    {
        var workspace = Workspace.Get(work.State, request.Text("sourceWorkspaceId"));
        return isUsable(workspace) ? new Place(workspace) : throw Errors.IncorrectState($"The source workspace is {workspace.State}, and must be ACTIVE.");
    }
}
