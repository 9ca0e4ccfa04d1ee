using DisEmulator.DataIntegration.Applications;
using DisEmulator.DataIntegration.Workspaces;

namespace DisEmulator.Gate.Signing;

/// <summary>The resources that can be principals: workspaces and their applications.</summary>
internal static class ResourcePrincipals
{
    /// <summary>The application if one is given, and else the workspace.</summary>
    public static Caller Of(Document workspace, Document? application) => application is null
        ? Workspace.AsCaller(workspace)
        : new Caller(PrincipalKind.Resource, ApplicationIds.OcidFor(workspace, application.Key), application.Name, workspace.TenancyId)
        {
            ResourceType = "disapplication",
            CompartmentId = application.Read().Text("compartmentId") ?? workspace.Parent,
            DefinedTags = Tags.Defined(application),
        };

    /// <summary>The resource with this OCID as it is now; null if it has been deleted.</summary>
    public static Caller? Find(StoreState state, string id)
    {
        var workspaces = state.Set(Workspace.Kind);
        return workspaces.Find(id) is { } named
            ? named.State == "DELETED" ? null : Workspace.AsCaller(named)
            : workspaces.All.Select(workspace => ApplicationIds.Find(state, workspace, id) is { } application ? Of(workspace, application) : null)
                .FirstOrDefault(found => found?.Id == id);
    }
}
