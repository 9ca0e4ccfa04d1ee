using DisEmulator.DataIntegration.Design;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.DataIntegration.Sources.Browsing;
using DisEmulator.DataIntegration.Workspaces;
using DisEmulator.Gate;

namespace DisEmulator.DataIntegration;

/// <summary>Data Integration's API, under <c>/20200430</c>.</summary>
internal sealed class DataIntegrationService : IService
{
    public OciService Id => OciService.DataIntegration;

    public void Register(Handlers handlers)
    {
        WorkspaceApi.Register(handlers);
        WorkspaceChanges.Register(handlers);
        WorkRequestApi.Register(handlers);
        CountStatistics.Register(handlers);
        BrowsingApi.Register(handlers);
        foreach (var kind in ObjectKinds.All)
        {
            kind.Register(handlers);
        }
    }

    public IReadOnlyList<Target> Locate(Call call) => Targets.Of(call);

    public void Admit(Call call)
    {
        if (call.FindPath("workspaceId") is not null && !WorkspaceApi.Handles(call.Operation))
        {
            Workspace.RequireActive(Workspace.Of(call));
        }
    }
}
