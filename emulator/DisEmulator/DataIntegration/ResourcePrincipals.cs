using DisEmulator.Calls;
using DisEmulator.DataIntegration.Applications;
using DisEmulator.DataIntegration.Workspaces;
using DisEmulator.Identity;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration;

/// <summary>The resources that can be principals: workspaces and their applications.</summary>
internal sealed class ResourcePrincipals : IResourcePrincipals
{
    public string Prefix => "workspace";

    /// <summary>The application if one is given, and else the workspace.</summary>
    public static Caller Of(Document workspace, Document? application) => application is null
        ? Workspace.AsCaller(workspace)
        : new Caller(PrincipalKind.Resource, ApplicationIds.OcidFor(workspace, application.Key), application.Name, workspace.TenancyId)
        {
            ResourceType = "disapplication",
            CompartmentId = application.Read().Text("compartmentId") ?? workspace.Parent,
            DefinedTags = Tags.Defined(application),
        };

    public DocumentSet In(StoreState state) => state.Set(Workspace.Kind);

    public Caller AsCaller(Document resource) => Workspace.AsCaller(resource);

    public Caller? Find(StoreState state, string id)
    {
        var workspaces = In(state);
        return workspaces.Find(id) is { } named
            ? named.State == "DELETED" ? null : Workspace.AsCaller(named)
            : workspaces.All.Select(workspace => ApplicationIds.Find(state, workspace, id) is { } application ? Of(workspace, application) : null)
                .FirstOrDefault(found => found?.Id == id);
    }
}
