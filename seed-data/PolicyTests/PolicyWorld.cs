using DisEmulator.Policy;

namespace DisEmulator.SeedData;

/// <summary>A scenario, ready to be asked about without a server.</summary>
internal sealed class PolicyWorld(Scenario scenario)
{
    public Scenario Scenario => scenario;

    public ScenarioNames Names { get; } = new(scenario);

    public PolicyEngine Engine { get; } = scenario.ToPolicyEngine();

    public IEnumerable<Principal> Workspaces => scenario.Tenancies.SelectMany(tenancy => tenancy.Workspaces).Select(Workspace);

    public Principal Principal(NamedPrincipal named) => named switch
    {
        { User: { } user } => Engine.User(user.Id)!,
        { Workspace: { } workspace } => Workspace(workspace),
        { Resource: { } one } => Engine.Resource(one.Type, one.Id, one.Name, one.CompartmentId, one.DefinedTags),
        { Group: { } group } => Engine.NewMember(group.Id)!,
        _ => Engine.Service(named.Service!, named.Tenancy.Id),
    };

    private Principal Workspace(ScenarioWorkspace workspace) =>
        Engine.Resource("disworkspace", workspace.Id, workspace.Name, workspace.CompartmentId, workspace.DefinedTags);
}
