namespace DisEmulator.Policy;

/// <summary>The statements of a <see cref="StatementFile"/> that belong together. Only a JSON file can hold several policies.</summary>
/// <param name="Name">The policy's name, where the file gives one.</param>
/// <param name="CompartmentId">The compartment that it is attached to, where the file gives one.</param>
/// <param name="Statements">Its statements, in order.</param>
public sealed record SourcePolicy(string? Name, string? CompartmentId, IReadOnlyList<SourceStatement> Statements);
