using DisEmulator.DataIntegration.Design;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.DataIntegration.Workspaces;

namespace DisEmulator.DataIntegration.Transfer;

/// <summary>
/// Copies objects from a workspace, which may be this one. The gate saw no object's key, so each is decided here as if the
/// caller had read and written it: a copy is no way round a condition.
/// </summary>
internal sealed class CopyRequestKind() : RequestKind("CopyObjectRequest", "copy")
{
    protected override string StatusMember => "copyMetadataObjectRequestStatus";

    protected override void Complete(Draft draft)
    {
        draft.Json["createdBy"] = draft.Editor.Author.Id;
        draft.Json["createdByName"] = draft.Editor.Author.Name;
        _ = Source(draft.Work, draft.Json);
        if (!draft.Json.Texts("objectKeys").Any())
        {
            throw Errors.InvalidParameter("objectKeys must name at least one object.");
        }
    }

    protected override JsonObject Perform(Editor editor, JsonObject request)
    {
        var (state, source) = (editor.Work.State, editor with { Place = Source(editor.Work, request) });
        var chosen = Selection.Of(state, source.Place, request.Texts("objectKeys"), withReferences: true);
        foreach (var (document, _) in chosen)
        {
            Require(source, "Get", document);
        }

        var rules = DeliveryRules.Of(request["copyConflictResolution"], "requestType");
        var arrivals = Delivery.Of(editor, rules, [.. chosen.Select(one => Parcel.Of(state, one.Document) with { Role = one.Role })]);
        var written = arrivals.FindAll(arrival => arrival.IsWritten);
        written.ForEach(arrival => Require(editor, arrival.Action == Arrival.Replaced ? "Update" : "Create", arrival.Document));
        return new JsonObject
        {
            ["totalSourceObjectCount"] = chosen.Count,
            ["totalObjectsCopiedIntoTarget"] = written.Count,
            ["copiedItems"] = Arrival.Report(editor.Work.State, arrivals.Where(arrival => arrival.Parcel.Role != Role.Referenced)),
            ["referencedItems"] = Arrival.Report(editor.Work.State, arrivals.Where(arrival => arrival.Parcel.Role == Role.Referenced)),
        };
    }

    private static Place Source(Work work, JsonObject request)
    {
        var workspace = Workspace.Get(work.State, request.Text("sourceWorkspaceId"));
        return workspace.State == "ACTIVE" ? new Place(workspace) : throw Errors.IncorrectState($"The source workspace is {workspace.State}, and must be ACTIVE.");
    }

    private static void Require(Editor editor, string verb, Document document)
    {
        var kind = ObjectKinds.Named(document.Kind);
        if (kind == ObjectKinds.Application)
        {
            throw Errors.InvalidParameter("objectKeys names an application. Copy one with CreateApplication and its sourceApplicationInfo.");
        }

        if (!Resolvers.Allows(editor, verb + kind.Singular, document))
        {
            throw Errors.NotFound($"{editor.Author.Name} was refused {verb}{kind.Singular} for {document.Identifier}");
        }
    }
}
