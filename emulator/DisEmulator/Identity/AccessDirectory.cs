using DisEmulator.Gate;

namespace DisEmulator.Identity;

/// <summary>The policy engine, compiled from Identity's documents. It changes in the same instant as they do.</summary>
internal sealed class AccessDirectory(PolicyEngine engine, string? firstTenancyId) : IProjection
{
    public static AccessDirectory Empty { get; } = new(PolicyEngine.Empty, null);

    public PolicyEngine Engine => engine;

    public static AccessDirectory Of(StoreState state) => (AccessDirectory)state.Projection;

    /// <summary>As commands name it: "dana", "workspace:sales", "partner/admin".</summary>
    public string NameOf(Caller caller)
    {
        var prefix = caller.TenancyId == firstTenancyId ? "" : $"{engine.TenancyOf(caller.TenancyId)?.Name ?? caller.TenancyId}/";
        return caller.Kind switch
        {
            PrincipalKind.User => prefix + caller.Name,
            PrincipalKind.Service => $"{prefix}service:{caller.Name}",
            _ => $"{prefix}{(caller.ResourceType.StartsWith("dis", StringComparison.Ordinal) ? caller.ResourceType[3..] : caller.ResourceType)}:{caller.Name}",
        };
    }

    public bool DependsOn(string kind) => kind is IdentityKinds.Tenancy or IdentityKinds.Compartment or IdentityKinds.User
        or IdentityKinds.Group or IdentityKinds.Membership or IdentityKinds.DynamicGroup or IdentityKinds.NetworkSource or IdentityKinds.Policy;

    public IProjection After(StoreState state, IReadOnlyCollection<Document> changed)
    {
        var next = engine;
        foreach (var id in changed.Select(document => document.TenancyId).Distinct())
        {
            next = state.Set(IdentityKinds.Tenancy).Find(id) is { } tenancy ? next.With(TenancyModel.Of(state, tenancy)) : next.Without(id);
        }

        return new AccessDirectory(next, Tenancies.First(state)?.Key);
    }
}
