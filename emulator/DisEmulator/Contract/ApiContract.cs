namespace DisEmulator.Contract;

/// <summary>The operations and models of the emulated services, as <c>make contract</c> derives them from Oracle's SDK.</summary>
internal static class ApiContract
{
    private static readonly ContractFile<OperationContract> _operations =
        new("contract/operations.json", (name, entry) => new OperationContract(name, entry));

    private static readonly ContractFile<Model> _models = new("contract/models.json", (name, entry) => new Model(name, entry));

    /// <summary>Every operation. This parses the whole file, so keep it off the path of a request.</summary>
    public static IEnumerable<OperationContract> Operations => _operations.Names.Select(name => Operation(name)!);

    /// <summary>Every model. This parses the whole file, so keep it off the path of a request.</summary>
    public static IEnumerable<Model> Models => _models.Names.Select(Model);

    public static OperationContract? Operation(string name) => _operations.Find(name);

    public static Model Model(string name) =>
        _models.Find(name) ?? throw new ArgumentException($"The contract has no model named {name}.", nameof(name));
}
