namespace DisEmulator.Policy;

/// <summary>The unit that statements grant and operations need. There is one instance of each.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Naming", "CA1711", Justification = "It is the word that Oracle uses.")]
public sealed class Permission
{
    internal Permission(string name, int index, ResourceType type, Verb verb) => (Name, Index, Type, Verb) = (name, index, type, verb);

    /// <summary>Such as <c>DIS_WORKSPACE_READ</c>.</summary>
    public string Name { get; }

    /// <summary>The individual resource type that it belongs to.</summary>
    public ResourceType Type { get; }

    /// <summary>The lowest verb that gives it.</summary>
    public Verb Verb { get; }

    /// <summary>Its place in <see cref="ResourceCatalog.Permissions"/>.</summary>
    internal int Index { get; }

    /// <inheritdoc />
    public override string ToString() => Name;
}
