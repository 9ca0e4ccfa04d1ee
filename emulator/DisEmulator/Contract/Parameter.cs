namespace DisEmulator.Contract;

/// <summary>A query parameter. One whose type is a list is sent once for each value.</summary>
internal sealed record Parameter(string Name, ContractType Type, bool IsRequired);
