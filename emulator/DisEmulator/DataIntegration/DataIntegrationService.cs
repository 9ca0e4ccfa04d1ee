using DisEmulator.Calls;
using DisEmulator.DataIntegration.Applications;
using DisEmulator.DataIntegration.Design;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.DataIntegration.Runs;
using DisEmulator.DataIntegration.Runs.Data;
using DisEmulator.DataIntegration.Runs.Rest;
using DisEmulator.DataIntegration.Schedules;
using DisEmulator.DataIntegration.Sources;
using DisEmulator.DataIntegration.Sources.Browsing;
using DisEmulator.DataIntegration.Workspaces;
using DisEmulator.Gate;
using DisEmulator.Identity;
using DisEmulator.ObjectStorage;
using DisEmulator.Rows.Engine;
using DisEmulator.Store;

namespace DisEmulator.DataIntegration;

/// <summary>Data Integration's API, under <c>/20200430</c>.</summary>
internal sealed class DataIntegrationService(ObjectBodies bodies, RowEngine engine, TaskRuns runs, RowRuns? rows, StandInFiles? standIns, RestRun rest)
    : IService, ICompartmentContents
{
    public OciService Id => OciService.DataIntegration;

    public void Register(Handlers handlers)
    {
        WorkspaceApi.Register(handlers);
        WorkspaceChanges.Register(handlers);
        WorkRequestApi.Register(handlers);
        CountStatistics.Register(handlers);
        BrowsingApi.Register(handlers, bodies, engine);
        TaskRunCreation.Register(handlers, runs);
        RunJobs.Register(handlers, new RunStart(runs, rows, standIns), runs, rest);
        rows?.Register(handlers);
        Turns.Register(handlers, new ScheduledRuns(runs));
        foreach (var kind in ObjectKinds.Transfers)
        {
            kind.RegisterJobs(handlers, bodies);
        }

        foreach (var kind in ObjectKinds.All)
        {
            kind.Register(handlers);
        }
    }

    public IReadOnlyList<Target> Locate(Call call) => Targets.Of(call);

    public Document? Tagged(Call call) => Place.Of(call).Application ?? Workspace.Of(call);

    public IEnumerable<Document> HeldIn(StoreState state, string compartmentId) =>
    [
        .. state.Set(Workspace.Kind).ChildrenOf(compartmentId),
        .. state.Set(VaultSecrets.Kind).ChildrenOf(compartmentId),
        .. state.Set(Subnets.Kind).ChildrenOf(compartmentId),
        .. state.Set(Workspace.Kind).All.SelectMany(workspace => state.Set(ApplicationIds.Kind, workspace.Key).All)
            .Where(application => ApplicationKind.IsIn(application, compartmentId)),
    ];

    public void Admit(Call call)
    {
        if (call.FindPath("workspaceId") is not null && !WorkspaceApi.Handles(call.Operation))
        {
            Workspace.RequireActive(Workspace.Of(call));
        }
    }
}
