using DisEmulator.SeedData;

namespace DisEmulator.DataIntegration.Sources;

/// <summary>The databases that a scenario describes, as documents.</summary>
internal static class Databases
{
    /// <summary>In its tenancy's scope. Its JSON is <c>{"schemas": {SCHEMA: {TABLE: {COLUMN: TYPE}}}}</c>.</summary>
    public const string Kind = "database";

    public static JsonObject SchemasOf(ScenarioDatabase database) => Map(database.Schemas, schema => (schema.Name,
        Map(schema.Tables, table => (table.Name, Map(table.Columns, column => (column.Name, column.Type))))));

    private static JsonObject Map<T>(IEnumerable<T> items, Func<T, (string Name, JsonNode? Value)> entry) =>
        new(items.Select(entry).Select(pair => KeyValuePair.Create(pair.Name, pair.Value)));
}
