namespace DisEmulator.Policy;

/// <summary>The one table of operations, with their routes and permissions. Names are matched without regard to case.</summary>
public static class OperationCatalog
{
    /// <summary>Every operation, grouped by service.</summary>
    public static IReadOnlyList<Operation> All { get; } =
    [
        .. OperationTable.Read("data-integration.txt"),
        .. OperationTable.Read("identity.txt"),
        .. OperationTable.Read("tagging.txt"),
        .. OperationTable.Read("object-storage.txt"),
        .. OperationTable.Read("other-services.txt"),
    ];

    private static readonly Dictionary<string, Operation> _byName = All.ToDictionary(operation => operation.Name, StringComparer.OrdinalIgnoreCase);

    /// <summary>The operation of this name, or null.</summary>
    public static Operation? Find(string name) => _byName.GetValueOrDefault(name);

    /// <summary>The operation of this name.</summary>
    /// <exception cref="ArgumentException">There is none.</exception>
    public static Operation Get(string name) => Find(name) ?? throw new ArgumentException($"There is no operation named {name}.", nameof(name));
}
