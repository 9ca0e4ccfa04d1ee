namespace DisEmulator.Policy;

/// <summary>The kinds of caller.</summary>
public enum PrincipalKind
{
    /// <summary>A person, or a program with their key.</summary>
    User,

    /// <summary>A resource that acts for itself, such as a workspace.</summary>
    Resource,

    /// <summary>One of the cloud's own services.</summary>
    Service,
}

/// <summary>A caller. A <see cref="PolicyEngine"/> makes it; any other engine judges it by the memberships that that engine knows.</summary>
public sealed class Principal
{
    internal const string WorkspaceType = "disworkspace";
    internal const string InstanceType = "instance";

    internal Principal(PrincipalKind kind, string type, string id, string name) => (Kind, Type, Id, Name) = (kind, type, id, name);

    /// <summary>Its kind.</summary>
    public PrincipalKind Kind { get; }

    /// <summary>The value of <c>request.principal.type</c>: <c>user</c>, <c>service</c>, or a resource's type.</summary>
    public string Type { get; }

    /// <summary>Its OCID; for a service, its name.</summary>
    public string Id { get; }

    /// <summary>Its name.</summary>
    public string Name { get; }

    /// <summary>The OCID of its tenancy. Empty for a resource in a compartment that the engine does not know.</summary>
    public string TenancyId { get; internal init; } = "";

    /// <summary>The name of a user's identity domain; null for the other kinds.</summary>
    public string? Domain { get; internal init; }

    /// <summary>
    /// <c>dana</c>, <c>Corp/dana</c>, <c>group:analysts</c>, <c>workspace:sales</c>, <c>resource:starter</c> or <c>service:dataintegration</c>,
    /// with <c>TENANCY/</c> before it outside the first tenancy.
    /// </summary>
    public string Label => field ??= Home?.Prefix + Kind switch
    {
        PrincipalKind.User when SoleGroup is { } group => $"group:{group.Label}",
        PrincipalKind.User => IdentityDomain.Qualify(Domain ?? IdentityDomain.DefaultName, Name),
        PrincipalKind.Resource when Home?.Principals.IsListed(Id) == true => $"resource:{Name}",
        _ => $"{(Type == WorkspaceType ? "workspace" : Type)}:{Name}",
    };

    internal TenancyIndex? Home { get; init; }

    /// <summary>The OCID of a user's domain, if the tenancy lists it.</summary>
    internal string? DomainId { get; init; }

    /// <summary>Set for the user that <see cref="PolicyEngine.NewMember"/> makes up.</summary>
    internal Group? SoleGroup { get; init; }

    /// <summary>The compartment of a resource.</summary>
    internal string? CompartmentId { get; init; }

    /// <summary>The tags of a resource, which matching rules read.</summary>
    internal IReadOnlyDictionary<string, string>? DefinedTags { get; init; }

    internal Memberships Memberships { get; init; } = Memberships.None;

    /// <inheritdoc />
    public override string ToString() => Label;
}
