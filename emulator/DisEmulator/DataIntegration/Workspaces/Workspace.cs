using DisEmulator.Calls;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Workspaces;

/// <summary>A workspace's document: in the global scope, with its compartment as parent. Its OCID is the scope of its content.</summary>
internal static class Workspace
{
    public const string Kind = "workspace";
    public const string ResourceType = "disworkspace";

    /// <summary>The one that the call's path names.</summary>
    public static Document Of(Call call) => Get(call.State, call.Path("workspaceId"));

    public static Document Get(StoreState state, string? id) => state.Set(Kind).Find(id) ?? throw Errors.NoSuch("workspace", id);

    /// <summary>The workspace as a principal, which is how it reaches data.</summary>
    public static Caller AsCaller(Document workspace) => new(PrincipalKind.Resource, workspace.Key, workspace.Name, workspace.TenancyId)
    {
        ResourceType = ResourceType,
        CompartmentId = workspace.Parent,
        DefinedTags = Tags.Defined(workspace),
    };

    /// <summary>Whether work that was accepted may go on. A new name, tag or compartment does not interrupt it.</summary>
    public static bool IsRunning(Document workspace) => workspace.State is "ACTIVE" or "UPDATING";

    public static void RequireActive(Document workspace) => RequireState(workspace, "ACTIVE");

    public static void RequireState(Document workspace, params ReadOnlySpan<string> states)
    {
        if (!states.Contains(workspace.State))
        {
            throw workspace.State == "DELETED"
                ? Errors.NotFound($"the workspace {workspace.Name} has been deleted")
                : Errors.IncorrectState($"The workspace is {workspace.State}, and must be {string.Join(" or ", states)} for this call.");
        }
    }

    /// <summary>Stores the workspace in a state, with any other members that change.</summary>
    public static Document Save(Work work, Document workspace, string state, JsonObject? changes = null)
    {
        var json = workspace.Read();
        json.Remove("stateMessage");
        json.Overlay(changes ?? []);
        json["lifecycleState"] = state;
        json["timeUpdated"] = work.Now.ToWire();
        return work.Transaction.Put(workspace with
        {
            Json = json.ToUtf8(),
            State = state,
            Name = json.Text("displayName")!,
            Parent = json.Text("compartmentId")!,
        });
    }
}
