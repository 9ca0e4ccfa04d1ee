using System.Collections.ObjectModel;
using DisEmulator.Policy;

namespace DisEmulator.SeedData;

// Defined tags are keyed "namespace.key" throughout. The root compartment's id is the tenancy's.

/// <summary>A compartment; its path runs from the root, as in <c>data:dev</c>.</summary>
internal sealed record ScenarioCompartment(
    string Id, string Name, string ParentId, string Path, string Description, IReadOnlyDictionary<string, string> DefinedTags);

internal sealed record ScenarioDomain(string Id, string Name, string Description, string CompartmentId);

/// <summary>A user, a group or a dynamic group. Its name is its own only within its identity domain.</summary>
internal abstract record DomainMember(string Id, string Name)
{
    public string Domain { get; init; } = IdentityDomain.DefaultName;

    /// <summary><c>Corp/analysts</c>, or the name alone in the default domain.</summary>
    public string Label => IdentityDomain.Qualify(Domain, Name);
}

internal sealed record ScenarioGroup(string Id, string Name, string Description, IReadOnlyDictionary<string, string> DefinedTags) : DomainMember(Id, Name);

internal sealed record ScenarioDynamicGroup(
    string Id, string Name, string Description, string MatchingRule, IReadOnlyDictionary<string, string> DefinedTags) : DomainMember(Id, Name);

/// <summary>A user; the public key, if they bring one, is an RSA key in PEM.</summary>
internal sealed record ScenarioUser(string Id, string Name, string Description, IReadOnlyList<string> GroupIds, string? PublicKey) : DomainMember(Id, Name)
{
    public IReadOnlyDictionary<string, string> DefinedTags { get; init; } = ReadOnlyDictionary<string, string>.Empty;
}

/// <summary>A network source; each address is one IP address or a CIDR block.</summary>
internal sealed record ScenarioNetworkSource(string Id, string Name, IReadOnlyList<string> Addresses)
{
    public IReadOnlyDictionary<string, string> DefinedTags { get; init; } = ReadOnlyDictionary<string, string>.Empty;
}

internal sealed record ScenarioPolicy(string Id, string Name, string Description, string CompartmentId, IReadOnlyList<string> Statements)
{
    public IReadOnlyDictionary<string, string> DefinedTags { get; init; } = ReadOnlyDictionary<string, string>.Empty;
}
