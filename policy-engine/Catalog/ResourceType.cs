namespace DisEmulator.Policy;

/// <summary>What a verb applies to: an individual type, a family, or <c>all-resources</c>.</summary>
public sealed class ResourceType
{
    private readonly List<Permission> _permissions = [];
    private readonly List<ResourceType> _members = [];

    internal ResourceType(string name) => Name = name;

    /// <summary>Such as <c>dis-workspaces</c>.</summary>
    public string Name { get; }

    /// <summary>The individual types of a family; otherwise empty.</summary>
    public IReadOnlyList<ResourceType> Members => _members;

    /// <summary>All that <c>manage</c> gives. Empty for a family member that the catalog knows by name only.</summary>
    public IReadOnlyList<Permission> Permissions => _permissions;

    /// <summary>What an allow with this verb gives: its level and those below.</summary>
    public IEnumerable<Permission> Grants(Verb verb) => _permissions.Where(permission => permission.Verb <= verb);

    /// <summary>What a deny with this verb takes away: its level and those above.</summary>
    public IEnumerable<Permission> Denies(Verb verb) => _permissions.Where(permission => permission.Verb >= verb);

    /// <summary>Whether some verb on this type gives the permission.</summary>
    public bool Includes(Permission permission) => permission.Type == this || _members.Contains(permission.Type);

    /// <inheritdoc />
    public override string ToString() => Name;

    internal void Add(Permission permission) => _permissions.Add(permission);

    internal void Add(ResourceType member)
    {
        _members.Add(member);
        _permissions.AddRange(member._permissions);
    }
}
