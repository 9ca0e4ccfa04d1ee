using System.Collections.ObjectModel;

namespace DisEmulator.Policy;

/// <summary>All that decisions need to know of one tenancy. Its lists must not change once an engine has it.</summary>
public sealed record Tenancy
{
    /// <summary>Its OCID, which is also that of its root compartment.</summary>
    public required string Id { get; init; }

    /// <summary>Its name.</summary>
    public required string Name { get; init; }

    /// <summary>The name or key of its region.</summary>
    public string Region { get; init; } = "us-ashburn-1";

    /// <summary>Whether deny statements are switched on.</summary>
    public bool DenyPolicies { get; init; }

    /// <summary>
    /// Whether, with deny on, only administrators may write a policy that holds a deny. The cloud adds a statement to that effect.
    /// If <see cref="Policies"/> hold that statement already, it decides alone.
    /// </summary>
    public bool ReservesDenyToAdministrators { get; init; }

    /// <summary>The root compartment's tags, keyed <c>namespace.key</c>.</summary>
    public IReadOnlyDictionary<string, string> DefinedTags { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>Every compartment below the root, in any order.</summary>
    public IReadOnlyList<Compartment> Compartments { get; init; } = [];

    /// <summary>Its identity domains. One that is not listed can still hold principals, but a condition on its OCID cannot be evaluated.</summary>
    public IReadOnlyList<IdentityDomain> Domains { get; init; } = [];

    /// <summary>Its groups. Members of the default domain's <c>Administrators</c> are exempt from deny, and get their access from a policy like anyone else.</summary>
    public IReadOnlyList<Group> Groups { get; init; } = [];

    /// <summary>Its users.</summary>
    public IReadOnlyList<User> Users { get; init; } = [];

    /// <summary>Its dynamic groups.</summary>
    public IReadOnlyList<DynamicGroup> DynamicGroups { get; init; } = [];

    /// <summary>Its resources that make calls, other than workspaces.</summary>
    public IReadOnlyList<CallingResource> Resources { get; init; } = [];

    /// <summary>How much it may hold.</summary>
    public TenancyLimits Limits { get; init; } = TenancyLimits.Usual;

    /// <summary>Its network sources.</summary>
    public IReadOnlyList<NetworkSource> NetworkSources { get; init; } = [];

    /// <summary>Its policies. A statement that <see cref="PolicyValidator"/> would refuse has no effect.</summary>
    public IReadOnlyList<PolicyDocument> Policies { get; init; } = [];
}
