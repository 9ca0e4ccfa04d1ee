namespace DisEmulator.Rows.Flows;

/// <summary>Rows in their order.</summary>
/// <param name="Select">A query that gives these columns in this order, each of exactly its type. Their names in the query do not matter.</param>
/// <param name="Columns">At least one.</param>
internal sealed record Relation(string Select, IReadOnlyList<StructField> Columns);
