using DisEmulator.Calls;
using DisEmulator.DataIntegration.Applications;
using DisEmulator.Store;

namespace DisEmulator.DataIntegration.Objects;

/// <summary>A workspace, and perhaps one of its applications. A key is found only in its own place.</summary>
internal sealed record Place(Document Workspace, Document? Application = null)
{
    /// <summary>The place that the call's path names.</summary>
    public static Place Of(Call call)
    {
        var workspace = Workspaces.Workspace.Of(call);
        return (call.FindPath("applicationKey") ?? call.FindPath("disApplicationId")) is { } key
            ? new Place(workspace, ApplicationIds.Find(call.State, workspace, key) ?? throw Errors.NoSuch("application", key))
            : new Place(workspace);
    }

    /// <summary>The place of a stored scope, as a job has it; null if it is gone.</summary>
    public static Place? Find(StoreState state, string? scope)
    {
        var parts = (scope ?? "").Split('/');
        return state.Set(Workspaces.Workspace.Kind).Find(parts[0]) is not { State: not "DELETED" } workspace ? null
            : parts.Length == 1 ? new Place(workspace)
            : ApplicationIds.Find(state, workspace, parts[1]) is { } application ? new Place(workspace, application)
            : null;
    }

    public string ApplicationScope => $"{Workspace.Key}/{Application?.Key ?? throw new InvalidOperationException("No application is named.")}";

    public string ScopeOf(ObjectKind kind) => kind.IsInApplication ? ApplicationScope : Workspace.Key;

    public DocumentSet Set(StoreState state, ObjectKind kind) => state.Set(kind.Name, ScopeOf(kind));
}
