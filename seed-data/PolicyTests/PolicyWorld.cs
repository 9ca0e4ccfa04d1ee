using DisEmulator.Policy;

namespace DisEmulator.SeedData;

/// <summary>A scenario, ready to be asked about without a server.</summary>
internal sealed class PolicyWorld(Scenario scenario)
{
    public Scenario Scenario => scenario;

    public ScenarioNames Names { get; } = new(scenario);

    public PolicyEngine Engine { get; } = scenario.ToPolicyEngine();

    public IEnumerable<Principal> Workspaces => scenario.Tenancies.SelectMany(tenancy => tenancy.Workspaces).Select(Workspace);

    public IEnumerable<Principal> NewMembersOfEmptyGroups => scenario.Tenancies
        .SelectMany(tenancy => tenancy.Groups.Select(group => group.Id).Except(tenancy.Users.SelectMany(user => user.GroupIds)))
        .Select(id => Engine.NewMember(id)!);

    public Principal Principal(NamedPrincipal named) => named switch
    {
        { User: { } user } => Engine.User(user.Id)!,
        { Workspace: { } workspace } => Workspace(workspace),
        { Resource: { } one } => Engine.Resource(one.Type, one.Id, one.Name, one.CompartmentId, one.DefinedTags),
        { Group: { } group } => Engine.NewMember(group.Id)!,
        _ => Engine.Service(named.Service!, named.Tenancy.Id),
    };

    /// <summary>The name of the workspace, application, project, folder or secret with this OCID or key.</summary>
    public string? NameOf(string id) => scenario.Tenancies.SelectMany(tenancy => tenancy.Secrets.Select(secret => (secret.Id, secret.Name)).Concat(tenancy.Workspaces.SelectMany(workspace =>
        workspace.Outline.Applications.Concat(workspace.Outline.Projects).SelectMany(one => one.Descendants().Select(inner => inner.Folder).Prepend(one))
            .Select(one => (Id: one.Key, one.Name)).Prepend((workspace.Id, workspace.Name))))).FirstOrDefault(one => Lookup.Same(one.Id, id)).Name;

    private Principal Workspace(ScenarioWorkspace workspace) =>
        Engine.Resource("disworkspace", workspace.Id, workspace.Name, workspace.CompartmentId, workspace.DefinedTags);
}
