using DisEmulator.Policy;

namespace DisEmulator.SeedData;

/// <summary>Gives a scenario the form that the policy engine takes, for decisions without a server.</summary>
internal static class PolicyModel
{
    public static IReadOnlyList<Tenancy> ToPolicyModel(this Scenario scenario) => [.. scenario.Tenancies.Select(ToPolicyModel)];

    public static PolicyEngine ToPolicyEngine(this Scenario scenario) =>
        scenario.ToPolicyModel().Aggregate(PolicyEngine.Empty, (engine, tenancy) => engine.With(tenancy));

    public static Tenancy ToPolicyModel(this ScenarioTenancy tenancy) => new()
    {
        Id = tenancy.Id,
        Name = tenancy.Name,
        Region = tenancy.Region,
        DenyPolicies = tenancy.DenyPolicies,
        ReservesDenyToAdministrators = true,
        Limits = tenancy.Limits,
        DefinedTags = tenancy.DefinedTags,
        Domains = [.. tenancy.DomainsWithDefault.Select(one => new IdentityDomain(one.Id, one.Name))],
        Resources = tenancy.Resources,
        Compartments = [.. tenancy.Compartments.Select(one => new Compartment(one.Id, one.Name, one.ParentId) { DefinedTags = one.DefinedTags })],
        Groups = [.. tenancy.Groups.Select(one => new Group(one.Id, one.Name) { Domain = one.Domain, DefinedTags = one.DefinedTags })],
        Users = [.. tenancy.Users.Select(one => new User(one.Id, one.Name, one.GroupIds) { Domain = one.Domain })],
        DynamicGroups = [.. tenancy.DynamicGroups.Select(one => new DynamicGroup(one.Id, one.Name, one.MatchingRule) { Domain = one.Domain, DefinedTags = one.DefinedTags })],
        NetworkSources = [.. tenancy.NetworkSources.Select(one => new NetworkSource(one.Name, one.Addresses))],
        Policies = [.. tenancy.Policies.Select(Of)],
    };

    public static PolicyDocument Of(ScenarioPolicy policy) => new(policy.Id, policy.Name, policy.CompartmentId, policy.Statements);
}
