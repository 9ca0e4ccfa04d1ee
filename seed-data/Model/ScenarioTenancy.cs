using DisEmulator.Policy;

namespace DisEmulator.SeedData;

internal sealed record ScenarioTenancy
{
    public const string AdministratorsGroup = "Administrators";
    public const string AdminPolicy = "Tenant Admin Policy";
    public const string AdminStatement = $"Allow group {AdministratorsGroup} to manage all-resources in tenancy";

    public required string Id { get; init; }

    public required string Name { get; init; }

    /// <summary>The region's full name, such as <c>us-ashburn-1</c>.</summary>
    public required string Region { get; init; }

    /// <summary>The Object Storage namespace.</summary>
    public required string Namespace { get; init; }

    public bool DenyPolicies { get; init; }

    public TenancyLimits Limits { get; init; } = TenancyLimits.Usual;

    /// <summary>The root compartment's tags.</summary>
    public IReadOnlyDictionary<string, string> DefinedTags { get; init; } = new Dictionary<string, string>();

    /// <summary>The identity domains that the scenario lists or mentions. The default one is among them only if it is listed.</summary>
    public IReadOnlyList<ScenarioDomain> Domains { get; init; } = [];

    /// <summary>The functions, instances and other resources that make calls.</summary>
    public IReadOnlyList<CallingResource> Resources { get; init; } = [];

    /// <summary>All compartments below the root, each after its parent.</summary>
    public IReadOnlyList<ScenarioCompartment> Compartments { get; init; } = [];

    /// <summary>The groups, <see cref="AdministratorsGroup"/> first.</summary>
    public IReadOnlyList<ScenarioGroup> Groups { get; init; } = [];

    public IReadOnlyList<ScenarioDynamicGroup> DynamicGroups { get; init; } = [];

    public IReadOnlyList<ScenarioNetworkSource> NetworkSources { get; init; } = [];

    public IReadOnlyList<ScenarioUser> Users { get; init; } = [];

    /// <summary>The policies, <see cref="AdminPolicy"/> first.</summary>
    public IReadOnlyList<ScenarioPolicy> Policies { get; init; } = [];

    public IReadOnlyList<ScenarioTagNamespace> TagNamespaces { get; init; } = [];

    public IReadOnlyList<ScenarioTagDefault> TagDefaults { get; init; } = [];

    public IReadOnlyList<ScenarioSubnet> Subnets { get; init; } = [];

    public IReadOnlyList<ScenarioBucket> Buckets { get; init; } = [];

    public IReadOnlyList<ScenarioSecret> Secrets { get; init; } = [];

    public IReadOnlyList<ScenarioDatabase> Databases { get; init; } = [];

    public IReadOnlyList<ScenarioMock> Mocks { get; init; } = [];

    public IReadOnlyList<ScenarioWorkspace> Workspaces { get; init; } = [];

    public IEnumerable<ScenarioDomain> DomainsWithDefault => Domains.Any(domain => IdentityDomain.IsDefault(domain.Name))
        ? Domains
        : Domains.Prepend(new(DerivedIds.DefaultDomainOf(Id), IdentityDomain.DefaultName, IdentityDomain.DefaultName, Id));

    /// <summary>Every tenancy has one.</summary>
    public ScenarioUser FirstAdministrator => Users.First(user => user.GroupIds.Contains(Groups[0].Id));
}
