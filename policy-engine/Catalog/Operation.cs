namespace DisEmulator.Policy;

/// <summary>An API operation, with what it takes to be allowed it. There is one instance of each.</summary>
public sealed class Operation
{
    private readonly string[] _variables;

    internal Operation(string name, string[] variables) => (Name, ApiName, _variables) = (name, name, variables);

    /// <summary>Its name, unique in the catalog.</summary>
    public string Name { get; }

    /// <summary>The value of <c>request.operation</c>. It differs from <see cref="Name"/> only where two operations share it.</summary>
    public string ApiName { get; internal init; }

    /// <summary>The service that it belongs to.</summary>
    public OciService Service { get; internal init; }

    /// <summary>Null for an operation that is decided but not served.</summary>
    public Route? Route { get; internal init; }

    /// <summary>The permissions that <see cref="Rule"/> speaks of.</summary>
    public IReadOnlyList<Permission> Permissions { get; internal init; } = [];

    /// <summary>
    /// Those that some of its calls also need, such as <c>TAG_NAMESPACE_USE</c> for a defined tag in the body. Each is decided
    /// by itself, as the <see cref="AccessRequest.Permission"/> of a request in the compartment of what it protects.
    /// </summary>
    public IReadOnlyList<Permission> FurtherPermissions => field ??= [.. OperationTable.FurtherPermissions[Name]];

    /// <summary>How many of <see cref="Permissions"/> a caller needs.</summary>
    public PermissionRule Rule { get; internal init; }

    /// <summary>The <c>target.*</c> variables that it carries besides the general ones. A tag variable ends in <c>.*</c>.</summary>
    public IReadOnlyList<string> Variables => _variables;

    /// <summary>Whether its permissions and variables follow the service's pattern, for want of documentation.</summary>
    public bool IsInferred { get; internal init; }

    /// <summary>Whether <c>target.compartment.id</c> and <c>.name</c> have a value.</summary>
    internal bool HasTargetCompartment => Name != "ListCompartments";

    /// <summary>Whether the variable is one of <see cref="Variables"/>, in any case.</summary>
    public bool Carries(string name)
    {
        foreach (var variable in _variables)
        {
            if (VariableCatalog.Matches(variable, name))
            {
                return true;
            }
        }

        return false;
    }

    /// <inheritdoc />
    public override string ToString() => Name;

    /// <summary>The same for a request that picks a permission. For <c>TAG_NAMESPACE_USE</c>, any operation names the tag's namespace.</summary>
    internal bool Carries(string name, string? permission) =>
        Carries(name) || ("TAG_NAMESPACE_USE".Equals(permission, StringComparison.OrdinalIgnoreCase) && name.ToLowerInvariant() is "target.tag-namespace.id" or "target.tag-namespace.name");
}
