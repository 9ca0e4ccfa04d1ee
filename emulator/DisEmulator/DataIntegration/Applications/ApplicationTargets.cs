using DisEmulator.Calls;
using DisEmulator.DataIntegration.Workspaces;
using DisEmulator.Gate;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Applications;

/// <summary>Where a call on an application is aimed besides its workspace: at another compartment, or at the source of a copy.</summary>
internal static class ApplicationTargets
{
    public static string? CompartmentNamedIn(Call call) =>
        call.Contract.Body?.HasMember("compartmentId") == true && call.Body.Text("compartmentId") is { Length: > 0 } id ? id : null;

    /// <param name="call">A create, a move or a patch.</param>
    /// <param name="own">Its target in the workspace's compartment.</param>
    /// <param name="application">The one that its path names.</param>
    public static IReadOnlyList<Target> Of(Call call, Target own, Document? application)
    {
        // A connected copy takes no patch but a refresh, so the gate need not trust a patchType that is not yet validated.
        var isPatch = call.Operation.Name == "CreatePatch";
        var copy = isPatch ? application is not null && CopySource.IsConnected(application) ? application.Read() : null
            : application is null ? call.Body
            : null;
        string?[] compartments = [own.CompartmentId, isPatch ? null : application?.Read().Text("compartmentId"), CompartmentNamedIn(call)];
        return [.. compartments.OfType<string>().Distinct().Select(id => own with { CompartmentId = id }), .. Source(call, copy?["sourceApplicationInfo"])];
    }

    /// <summary>A copy gives the caller all that its source holds, so the caller must be allowed to get that.</summary>
    private static IEnumerable<Target> Source(Call call, JsonNode? info)
    {
        if (info.Text("applicationKey") is not { Length: > 0 } key || CopySource.WorkspaceIdIn(info, Workspace.Of(call)) is not { } workspaceId)
        {
            return [];
        }

        var workspace = Workspace.Get(call.State, workspaceId);
        key = ApplicationIds.Find(call.State, workspace, key)?.Key ?? key;
        return [Targets.In(workspace, OperationCatalog.Get("GetApplication"), applicationKey: key)];
    }
}
