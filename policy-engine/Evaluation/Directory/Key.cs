namespace DisEmulator.Policy;

/// <summary>A subject or a place, spelt alike by statements and by requests. It is blind to case, and hashed once.</summary>
internal sealed class Key : IEquatable<Key>
{
    private readonly string _text;
    private readonly int _hash;

    private Key(string text)
    {
        _text = text.ToUpperInvariant();
        _hash = _text.GetHashCode(StringComparison.Ordinal);
    }

    public static Key AnyUser { get; } = new("any-user");

    public static Key AnyGroup { get; } = new("any-group");

    public static Key AnyTenancy { get; } = new("any-tenancy");

    public static Key Group(string id) => new("group " + id);

    public static Key DynamicGroup(string id) => new("dynamic-group " + id);

    /// <summary>The resources for which a dynamic group's rule cannot be evaluated. Only a deny names them.</summary>
    public static Key PerhapsInDynamicGroup(string id) => new("perhaps-in-dynamic-group " + id);

    public static Key Service(string name) => new("service " + name);

    public static Key ResourceType(string type) => new("resource " + type);

    public static Key Compartment(string id) => new("compartment " + id);

    public static Key Path(string path) => new("path " + path);

    /// <summary>This subject or place as another tenancy names it; with null, as one of any tenancy.</summary>
    public Key Of(string? tenancyId) => new($"{tenancyId?.Length} {tenancyId} {_text}");

    public bool Equals(Key? other) => other is not null && _hash == other._hash && _text == other._text;

    public override bool Equals(object? obj) => Equals(obj as Key);

    public override int GetHashCode() => _hash;
}
