using DisEmulator.Calls;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.DataIntegration.Workspaces;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Applications;

/// <summary>The application or the template that another application is a copy of.</summary>
/// <param name="Info">The copy's <c>sourceApplicationInfo</c> once it matches.</param>
/// <param name="Content">Its published and dependent objects.</param>
internal sealed record CopySource(JsonObject Info, IReadOnlyList<Document> Content)
{
    /// <summary>Hidden in an application: the key of its latest successful patch.</summary>
    public const string LastPatch = "lastPatchKey";

    /// <summary>Hidden in an application: it follows its source, and takes no other patch.</summary>
    public const string Connected = "isConnected";

    public static bool IsConnected(Document application) => application.ReadHidden().Flag(Connected) == true;

    /// <summary>The source that a body or a stored application names. Without a workspace it is a template, or else in this workspace.</summary>
    public static CopySource Require(StoreState state, JsonObject info, Document workspace)
    {
        var key = info.Text("applicationKey") ?? throw Errors.MissingParameter("sourceApplicationInfo.applicationKey");
        var workspaceId = WorkspaceIdIn(info, workspace);
        var source = Find(state, workspaceId, key) ?? throw Errors.NoSuch("source application", key);
        if (workspaceId is not null && Workspace.Get(state, workspaceId) is { State: not "ACTIVE" } other)
        {
            throw Errors.IncorrectState($"The source workspace is {other.State}, and must be ACTIVE.");
        }

        return source;
    }

    /// <summary>The workspace that holds the source; null for a template.</summary>
    public static string? WorkspaceIdIn(JsonNode? info, Document workspace) =>
        Templates.Find(info.Text("applicationKey")) is not null ? null : info.Text("workspaceId") is { Length: > 0 } id ? id : workspace.Key;

    public static CopySource? Find(StoreState state, string? workspaceId, string? key)
    {
        if (workspaceId is null)
        {
            return Templates.Find(key) is { } template ? new(new() { ["applicationKey"] = key, ["applicationVersion"] = "1" }, template.Tasks) : null;
        }

        if (state.Set(Workspace.Kind).Find(workspaceId) is not { } workspace || ApplicationIds.Find(state, workspace, key) is not { } application)
        {
            return null;
        }

        // The key stays as the caller spelt it, OCID or not, so that it reads back the same.
        var info = new JsonObject { ["workspaceId"] = workspaceId, ["applicationKey"] = key, ["applicationVersion"] = $"{application.Read().Integer("applicationVersion")}" };
        var place = new Place(workspace, application);
        return new(
            info.CopyFrom(application.ReadHidden(), LastPatch),
            [.. place.Set(state, ObjectKinds.PublishedObject).All, .. place.Set(state, ObjectKinds.DependentObject).All]);
    }
}
