namespace DisEmulator.DataIntegration.Sources.Shapes;

/// <summary>The columns of a file, a table or a query.</summary>
/// <param name="Columns">In their own order.</param>
/// <param name="Doubt">Why the data format may not be the one that the caller meant.</param>
internal sealed record Layout(IReadOnlyList<Column> Columns, string? Doubt = null);
