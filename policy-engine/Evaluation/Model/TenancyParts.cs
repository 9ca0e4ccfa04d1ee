using System.Collections.ObjectModel;

namespace DisEmulator.Policy;

/// <summary>A compartment. The parent of a top-level one is the tenancy.</summary>
public sealed record Compartment(string Id, string Name, string ParentId)
{
    /// <summary>Its tags, keyed <c>namespace.key</c>.</summary>
    public IReadOnlyDictionary<string, string> DefinedTags { get; init; } = ReadOnlyDictionary<string, string>.Empty;
}

/// <summary>An identity domain: a set of users, groups and dynamic groups with names of their own.</summary>
public sealed record IdentityDomain(string Id, string Name)
{
    /// <summary>The domain that every tenancy has, and that a statement means if it names none.</summary>
    public const string DefaultName = "Default";

    /// <summary>Whether this is the name of the default domain, in any letter case.</summary>
    public static bool IsDefault(string domain) => DefaultName.Equals(domain, StringComparison.OrdinalIgnoreCase);

    /// <summary><c>Corp/analysts</c>, or the name alone in the default domain.</summary>
    public static string Qualify(string domain, string name) => IsDefault(domain) ? name : $"{domain}/{name}";
}

/// <summary>A group of users.</summary>
public sealed record Group(string Id, string Name)
{
    /// <summary>The name of its identity domain.</summary>
    public string Domain { get; init; } = IdentityDomain.DefaultName;

    internal string Label => IdentityDomain.Qualify(Domain, Name);

    /// <summary>Its tags, keyed <c>namespace.key</c>.</summary>
    public IReadOnlyDictionary<string, string> DefinedTags { get; init; } = ReadOnlyDictionary<string, string>.Empty;
}

/// <summary>A user, with the OCIDs of their groups.</summary>
public sealed record User(string Id, string Name, IReadOnlyList<string> GroupIds)
{
    /// <summary>The name of their identity domain.</summary>
    public string Domain { get; init; } = IdentityDomain.DefaultName;
}

/// <summary>A function, an instance or another resource that makes calls. Its type is the second part of its OCID, such as <c>fnfunc</c>.</summary>
public sealed record CallingResource(string Id, string Name, string Type, string CompartmentId)
{
    /// <summary>Its tags, keyed <c>namespace.key</c>.</summary>
    public IReadOnlyDictionary<string, string> DefinedTags { get; init; } = ReadOnlyDictionary<string, string>.Empty;
}

/// <summary>The resources that match a rule. A rule that does not parse matches none.</summary>
public sealed record DynamicGroup(string Id, string Name, string MatchingRule)
{
    /// <summary>The name of its identity domain.</summary>
    public string Domain { get; init; } = IdentityDomain.DefaultName;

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
