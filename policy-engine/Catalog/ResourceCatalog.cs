namespace DisEmulator.Policy;

/// <summary>The resource types and permissions that the engine can decide. Names are matched without regard to case.</summary>
public static class ResourceCatalog
{
    private static readonly List<ResourceType> _types = [];
    private static readonly List<Permission> _permissions = [];
    private static readonly Dictionary<string, ResourceType> _typesByName = new(StringComparer.OrdinalIgnoreCase);
    private static readonly Dictionary<string, Permission> _permissionsByName = new(StringComparer.OrdinalIgnoreCase);

    static ResourceCatalog()
    {
        string[] heading = [];
        foreach (var (isHeading, fields) in CatalogTable.Read("resource-types.txt"))
        {
            heading = isHeading ? fields : heading;
            var type = Declare(heading[0]);
            if (!isHeading)
            {
                AddPermissions(type, prefix: heading[1], fields);
            }
            else if (fields[1] == "=")
            {
                Array.ForEach(fields[2..], member => type.Add(Declare(member)));
            }
        }

        AllResources = _typesByName["all-resources"];
        _types.FindAll(type => type.Members.Count == 0 && type != AllResources).ForEach(AllResources.Add);

        // Oracle's own examples use the singular.
        _typesByName["dis-workspace"] = _typesByName["dis-workspaces"];
    }

    /// <summary>Individual types, families and <c>all-resources</c>.</summary>
    public static IReadOnlyList<ResourceType> Types => _types;

    /// <summary>Every permission.</summary>
    public static IReadOnlyList<Permission> Permissions => _permissions;

    /// <summary>The type <c>all-resources</c>.</summary>
    public static ResourceType AllResources { get; }

    /// <summary>The type of this name, or null. <c>dis-workspace</c> finds <c>dis-workspaces</c>.</summary>
    public static ResourceType? FindType(string name) => _typesByName.GetValueOrDefault(name);

    /// <summary>The permission of this name, or null.</summary>
    public static Permission? FindPermission(string name) => _permissionsByName.GetValueOrDefault(name);

    /// <summary>The permission of this name.</summary>
    /// <exception cref="ArgumentException">There is none.</exception>
    public static Permission GetPermission(string name) =>
        FindPermission(name) ?? throw new ArgumentException($"There is no permission named {name}.", nameof(name));

    private static ResourceType Declare(string name)
    {
        if (!_typesByName.TryGetValue(name, out var type))
        {
            _types.Add(_typesByName[name] = type = new ResourceType(name));
        }

        return type;
    }

    private static void AddPermissions(ResourceType type, string prefix, string[] row)
    {
        var verb = (Verb)Array.IndexOf(["inspect", "read", "use", "manage"], row[0]);
        foreach (var name in row.AsSpan(1))
        {
            var permission = new Permission(name[0] == '_' ? prefix + name : name, _permissions.Count, type, verb);
            _permissionsByName.Add(permission.Name, permission);
            _permissions.Add(permission);
            type.Add(permission);
        }
    }
}
