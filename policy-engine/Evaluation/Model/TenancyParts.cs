using System.Collections.ObjectModel;

namespace DisEmulator.Policy;

/// <summary>A compartment. The parent of a top-level one is the tenancy.</summary>
public sealed record Compartment(string Id, string Name, string ParentId)
{
    /// <summary>Its tags, keyed <c>namespace.key</c>.</summary>
    public IReadOnlyDictionary<string, string> DefinedTags { get; init; } = ReadOnlyDictionary<string, string>.Empty;
}

/// <summary>A group of users in the default domain.</summary>
public sealed record Group(string Id, string Name)
{
    /// <summary>Its tags, keyed <c>namespace.key</c>.</summary>
    public IReadOnlyDictionary<string, string> DefinedTags { get; init; } = ReadOnlyDictionary<string, string>.Empty;
}

/// <summary>A user, with the OCIDs of their groups.</summary>
public sealed record User(string Id, string Name, IReadOnlyList<string> GroupIds);

/// <summary>The resources that match a rule. A rule that does not parse matches none.</summary>
public sealed record DynamicGroup(string Id, string Name, string MatchingRule)
{
    /// <summary>Its tags, keyed <c>namespace.key</c>.</summary>
    public IReadOnlyDictionary<string, string> DefinedTags { get; init; } = ReadOnlyDictionary<string, string>.Empty;
}

/// <summary>A named list of IP addresses and CIDR blocks.</summary>
public sealed record NetworkSource(string Name, IReadOnlyList<string> Addresses);

/// <summary>A policy: statements, and the compartment that they are attached to.</summary>
public sealed record PolicyDocument(string Id, string Name, string CompartmentId, IReadOnlyList<string> Statements)
{
    /// <summary>
    /// The OCID that each compartment path meant when the policy was saved, as <see cref="PolicyCheck.BoundCompartments"/> gave it.
    /// A path that is not listed is looked up by name.
    /// </summary>
    public IReadOnlyDictionary<string, string>? BoundCompartments { get; init; }
}
