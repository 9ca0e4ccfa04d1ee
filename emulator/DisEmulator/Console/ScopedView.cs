using DisEmulator.Calls;
using DisEmulator.Control;
using DisEmulator.DataIntegration.Workspaces;
using DisEmulator.Identity;
using DisEmulator.Store;

namespace DisEmulator.WebConsole;

/// <summary>The cloud at one instant, as far as a request may see it. What lies outside its scope does not exist.</summary>
internal sealed class ScopedView(ControlRequest request)
{
    public StoreState State { get; } = request.State;

    public PolicyEngine Engine => AccessDirectory.Of(State).Engine;

    public IEnumerable<Tenancy> Tenancies => request.Scope.TenancyIds?.Select(Engine.TenancyOf).OfType<Tenancy>()
        ?? State.Set(IdentityKinds.Tenancy).All.OrderBy(tenancy => tenancy.Sequence).Select(tenancy => Engine.TenancyOf(tenancy.Key)!);

    public Tenancy TenancyOf(string compartmentId) => Engine.TenancyOf(compartmentId) is { } tenancy && request.Scope.Covers(tenancy.Id)
        ? tenancy
        : throw Errors.Unknown($"There is no compartment '{compartmentId}'.");

    public IEnumerable<Document> WorkspacesOf(Tenancy tenancy) =>
        State.Set(Workspace.Kind).All.Where(workspace => workspace.TenancyId == tenancy.Id && workspace.State != "DELETED");

    /// <summary>Its users, the services that its statements name, its resources and its workspaces.</summary>
    public IEnumerable<Principal> PrincipalsOf(Tenancy tenancy) => AccessMatrix.Principals(PolicyEngine.Empty.With(tenancy))
        .Select(principal => principal.Kind switch
        {
            PrincipalKind.User => Engine.User(principal.Id)!,
            PrincipalKind.Resource => CallingResources.AsCaller(CallingResources.In(State).Find(principal.Id)!).In(AccessDirectory.Of(State))!,
            _ => Engine.Service(principal.Name, tenancy.Id),
        })
        .Concat(WorkspacesAsPrincipals(Engine, tenancy));

    public IEnumerable<Principal> WorkspacesAsPrincipals(PolicyEngine engine, Tenancy tenancy) =>
        WorkspacesOf(tenancy).Select(workspace => engine.Resource(Workspace.ResourceType, workspace.Key, workspace.Name, workspace.Parent, Tags.Defined(workspace)));

    /// <summary>The other tenancies whose OCID stands in a statement. Asking about all would not do on a server with hundreds.</summary>
    public IEnumerable<Tenancy> PartnersOf(Tenancy tenancy, IEnumerable<string>? moreStatements = null)
    {
        List<string> defines =
        [
            .. tenancy.Policies.SelectMany(policy => policy.Statements).Concat(moreStatements ?? [])
                .Where(statement => statement.Contains("define", StringComparison.OrdinalIgnoreCase)),
        ];
        return Tenancies.Where(other => other.Id != tenancy.Id && defines.Exists(statement => statement.Contains(other.Id, StringComparison.OrdinalIgnoreCase)));
    }
}
