using DisEmulator.Calls;
using DisEmulator.Store;

namespace DisEmulator.Identity;

/// <summary>Compiles the policy engine from Identity's documents, so that it changes in the same instant as they do.</summary>
internal sealed class IdentityProjection(PolicyEngine engine, string? firstTenancyId) : AccessDirectory(engine, firstTenancyId)
{
    public static IdentityProjection Empty { get; } = new(PolicyEngine.Empty, null);

    public override bool DependsOn(string kind) => kind is IdentityKinds.Tenancy or IdentityKinds.Compartment or IdentityKinds.User
        or IdentityKinds.Group or IdentityKinds.Membership or IdentityKinds.DynamicGroup or IdentityKinds.NetworkSource or IdentityKinds.Policy
        or IdentityKinds.Domain or IdentityKinds.CallingResource;

    public override IProjection After(StoreState state, IReadOnlyCollection<Document> changed)
    {
        var next = Engine;
        foreach (var id in changed.Select(document => document.TenancyId).Distinct())
        {
            next = state.Set(IdentityKinds.Tenancy).Find(id) is { } tenancy ? next.With(TenancyModel.Of(state, tenancy)) : next.Without(id);
        }

        return new IdentityProjection(next, Tenancies.First(state)?.Key);
    }
}
