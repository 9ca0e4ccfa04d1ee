using DisEmulator.Calls;
using DisEmulator.DataIntegration.Applications;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.DataIntegration.Workspaces;
using DisEmulator.Gate;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration;

/// <summary>Where a Data Integration call is aimed, and the values of its <c>target.*</c> variables.</summary>
internal static class Targets
{
    private const string WorkspaceId = "target.workspace.id";
    private const string CreatedBy = "target.workspace.createdBy";
    private const string ApplicationKey = "target.application.key";
    private const string ObjectKey = "target.object.key";
    private const string FolderKey = "target.folder.key";

    public static IReadOnlyList<Target> Of(Call call)
    {
        var operation = call.Operation;
        if (call.FindPath("workspaceId") is null)
        {
            var compartmentId = call.FindPath("workRequestId") is not null ? WorkspaceRequests.Of(call).Parent
                : operation.Name == "CreateWorkspace" ? call.RequiredText("compartmentId")
                : call.RequiredQuery("compartmentId");
            return operation.Name == "CreateWorkspace" && Subnets.TargetOf(call, call.Caller, call.Body) is { } subnet
                ? [Target.For(operation, compartmentId), subnet]
                : [Target.For(operation, compartmentId)];
        }

        var workspace = Workspace.Of(call);
        var named = call.PathValues.Count > 1 ? call.PathValues[1].Value : null;
        var application = operation.Carries(ApplicationKey) ? ApplicationIds.Find(call.State, workspace, named) : null;
        Target At(string? folderKey) => In(workspace, operation, application?.Key ?? named, named, folderKey);

        if (operation.Carries(FolderKey))
        {
            return [.. Folders(call, workspace, named).Select(At)];
        }

        var own = At(null);
        return operation.Name switch
        {
            "ChangeCompartment" when call.Body.Text("compartmentId") is { } destination => [own, own with { CompartmentId = destination }],
            "CreateCopyObjectRequest" => WithSource(call, own, call.Body.Text("sourceWorkspaceId")),
            "CreateApplication" or "CreateDisApplication" or "ChangeDisApplicationCompartment" or "CreatePatch" => ApplicationTargets.Of(call, own, application),
            _ => [own],
        };
    }

    /// <summary>An operation on a workspace or on something in it, with those of the keys that the operation carries.</summary>
    public static Target In(Document workspace, Operation operation, string? applicationKey = null, string? objectKey = null, string? folderKey = null) => Target.For(
        operation,
        workspace.Parent,
        (WorkspaceId, workspace.Key),
        (CreatedBy, workspace.CreatedBy),
        (ApplicationKey, applicationKey),
        (ObjectKey, objectKey),
        (FolderKey, folderKey));

    /// <summary>The parent that the body names, and the stored one: a move needs both. A create that names none is also decided where it lands.</summary>
    private static IEnumerable<string?> Folders(Call call, Document workspace, string? objectKey)
    {
        var kind = ObjectKinds.ChangedBy(call.Operation);
        var stored = kind is null ? null : call.State.Find(kind.Name, workspace.Key, objectKey)?.Parent;
        var named = kind is null ? ObjectKind.AggregatorKey(call.Body) : kind.ParentNamedIn(call.Body);
        if (objectKey is null && named is null && kind?.Parents.Contains(ObjectKinds.Project.Name) == true)
        {
            return new[] { null, DefaultContent.Project(call.State, workspace)?.Key }.Distinct();
        }

        return stored is null || named is null || stored == named ? [named ?? stored] : [stored, named];
    }

    private static Target[] WithSource(Call call, Target own, string? sourceId)
    {
        if (string.IsNullOrEmpty(sourceId) || sourceId == call.Path("workspaceId"))
        {
            return [own];
        }

        return [own, In(Workspace.Get(call.State, sourceId), call.Operation) with { Permission = "DIS_WORKSPACE_OBJECT_READ" }];
    }
}
