namespace DisEmulator.DataIntegration.Workspaces;

/// <summary>One kind of change in a workspace's life.</summary>
/// <param name="Name">Stored in its jobs.</param>
/// <param name="OperationType">The work request's. The API has none for start and stop.</param>
/// <param name="StateDuring">The workspace's state while it lasts.</param>
/// <param name="StateAfter">Null for the state before.</param>
/// <param name="ActionType">Of the work request's resource, once it has succeeded.</param>
/// <param name="Seconds">How long it takes at the realistic pace.</param>
internal sealed record WorkspaceChange(string Name, string OperationType, string StateDuring, string? StateAfter, string ActionType, int Seconds)
{
    public static WorkspaceChange Create { get; } = new("create", "CREATE_WORKSPACE", "CREATING", "ACTIVE", "CREATED", 8);

    public static WorkspaceChange Update { get; } = new("update", "UPDATE_WORKSPACE", "UPDATING", null, "UPDATED", 2);

    public static WorkspaceChange Move { get; } = new("move", "MOVE_WORKSPACE", "UPDATING", null, "MOVED", 3);

    public static WorkspaceChange Start { get; } = new("start", "UPDATE_WORKSPACE", "STARTING", "ACTIVE", "STARTED", 4);

    public static WorkspaceChange Stop { get; } = new("stop", "UPDATE_WORKSPACE", "STOPPING", "STOPPED", "STOPPED", 4);

    public static WorkspaceChange Delete { get; } = new("delete", "DELETE_WORKSPACE", "DELETING", "DELETED", "DELETED", 4);

    public static WorkspaceChange Named(string? name) => new[] { Create, Update, Move, Start, Stop, Delete }.Single(change => change.Name == name);
}
