using DisEmulator.Store;

namespace DisEmulator.Calls;

/// <summary>The names that an explanation gives in the place of OCIDs and keys.</summary>
internal static class StoredNames
{
    /// <summary>Finds what is global, or lies in the request's workspace. It tells nothing of a tenancy that the request does not touch.</summary>
    public static Func<string, string?> For(StoreState state, PolicyEngine engine, AccessRequest request) => id =>
    {
        var workspaceId = request.Target.FirstOrDefault(variable => variable.Name == "target.workspace.id").Value;
        return (state with { Reads = null }).Sets.Where(set => set.Key.Scope == Document.Global || set.Key.Scope == workspaceId).Select(set => set.Value.Find(id))
            .FirstOrDefault(found => found is { Name.Length: > 0 } && (found.TenancyId == request.Principal.TenancyId || found.TenancyId == engine.TenancyOf(request.CompartmentId)?.Id))?.Name;
    };
}
