using DisEmulator.Calls;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Identity;

/// <summary>Reads a tenancy's documents into the form that the policy engine takes.</summary>
internal static class TenancyModel
{
    public static Tenancy Of(StoreState state, Document tenancy)
    {
        DocumentRange InRoot(string kind) => state.Set(kind).ChildrenOf(tenancy.Key);

        var tree = CompartmentTree.Subtree(state, tenancy);
        var groupsOf = InRoot(IdentityKinds.Membership).ToLookup(membership => membership.Name, membership => membership.Identifier);
        return new Tenancy
        {
            Id = tenancy.Key,
            Name = tenancy.Name,
            Region = Tenancies.RegionOf(tenancy),
            DenyPolicies = tenancy.ReadHidden().Flag("denyPolicies") == true,
            ReservesDenyToAdministrators = true,
            DefinedTags = Tags.Defined(tenancy),
            Limits = Tenancies.LimitsOf(tenancy),
            Domains = [.. Domains.Of(state, tenancy).Select(one => new IdentityDomain(one.Key, one.Name))],
            Resources = [.. tree.SelectMany(one => CallingResources.In(state).ChildrenOf(one.Key)).Select(CallingResources.ToModel)],
            Compartments = [.. tree.Skip(1).Select(one => new Compartment(one.Key, one.Name, one.Parent) { DefinedTags = Tags.Defined(one) })],
            Groups = [.. InRoot(IdentityKinds.Group).Select(one => new Group(one.Key, one.Name) { Domain = one.Domain(), DefinedTags = Tags.Defined(one) })],
            Users = [.. InRoot(IdentityKinds.User).Select(one => new User(one.Key, one.Name, [.. groupsOf[one.Key]]) { Domain = one.Domain() })],
            DynamicGroups = [.. InRoot(IdentityKinds.DynamicGroup).Select(DynamicGroupOf)],
            NetworkSources = [.. InRoot(IdentityKinds.NetworkSource).Select(one => new NetworkSource(one.Name, [.. one.Read().Texts("publicSourceList")]))],
            Policies = [.. tree.SelectMany(one => state.Set(IdentityKinds.Policy).ChildrenOf(one.Key)).Select(PolicyOf)],
        };
    }

    public static PolicyDocument PolicyOf(Document policy) => new(policy.Key, policy.Name, policy.Parent, [.. policy.Read().Texts("statements")])
    {
        BoundCompartments = policy.ReadHidden().TextMap("boundCompartments"),
    };

    private static DynamicGroup DynamicGroupOf(Document group) =>
        new(group.Key, group.Name, group.Read().Text("matchingRule") ?? "") { Domain = group.Domain(), DefinedTags = Tags.Defined(group) };
}
