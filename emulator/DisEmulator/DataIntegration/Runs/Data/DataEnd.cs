using DisEmulator.DataIntegration.Runs.Expressions;
using DisEmulator.DataIntegration.Sources;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Runs.Data;

/// <summary>A source or a target of a run, with its parameters filled in.</summary>
/// <param name="Name">Of its operator.</param>
/// <param name="Operator">With its formats and its write mode.</param>
/// <param name="Asset">The data asset.</param>
/// <param name="Connection">Null if the asset has none.</param>
/// <param name="Schema">A bucket, or a schema of a database.</param>
/// <param name="Entity">A table, an object, a folder or a pattern.</param>
internal sealed record DataEnd(string Name, JsonObject Operator, JsonObject Asset, JsonObject? Connection, string? Schema, string? Entity)
{
    public bool IsTarget => Operator.Text("modelType") == "TARGET_OPERATOR";

    public bool IsObjectStorage => Asset.Text("modelType") == StorageLocation.AssetType;

    /// <summary>Null if the operator names no data asset, no connection and no schema.</summary>
    /// <exception cref="RunFailure">It names one that does not exist, or leaves it to a parameter that has no value.</exception>
    public static DataEnd? Of(Run run, string name, JsonObject step)
    {
        JsonNode? Setting(string setting, JsonNode? otherwise = null) => run.Parameters.Required(step["opConfigValues"], setting, otherwise);
        var entity = Setting("dataEntityParam", otherwise: step["entity"]);
        entity = entity.At("entity") ?? entity;
        var schema = Setting("schemaParam");
        var connection =
            Find(run, "connection", KeyOf(Setting("connectionParam")) ?? DataKeys.ConnectionIn(KeyOf(schema)) ?? DataKeys.ConnectionIn(KeyOf(entity)));
        if (Find(run, "data asset", KeyOf(Setting("dataAssetParam")) ?? connection.Text("metadata", "aggregatorKey")) is not { } asset)
        {
            return schema is null ? null : throw new RunFailure("It names a bucket or a schema, but no data asset and no connection.");
        }

        if (connection.Text("metadata", "aggregatorKey") is { } owner && owner != asset.Text("key"))
        {
            throw new RunFailure($"The connection {connection.Text("identifier")} belongs to another data asset than {asset.Text("identifier")}.");
        }

        var entityName = entity.Text() ?? entity.Text("resourceName")
            ?? (DataKeys.SchemaIn(entity.Text("key")) is null ? entity.Text("name") : entity.Text("key"));
        return new DataEnd(
            name,
            step,
            asset,
            connection ?? run.Read(asset.Text("defaultConnection", "key")),
            SchemaName(run, schema) ?? DataKeys.SchemaIn(KeyOf(entity)),
            entityName is null ? null : Placeholders.Fill(DataKeys.EntityName(entityName), run.Parameters.Scope));
    }

    /// <summary>The name in a SCHEMA object, in its key, or as it is.</summary>
    public static string? SchemaName(Run run, JsonNode? schema) =>
        (DataKeys.SchemaIn(KeyOf(schema)) ?? schema.Text() ?? schema.Text("resourceName") ?? schema.Text("name")) is { Length: > 0 } name
            ? Placeholders.Fill(name, run.Parameters.Scope)
            : null;

    public static string? KeyOf(JsonNode? reference) => (reference.Text() ?? reference.Text("key")) is { Length: > 0 } key ? key : null;

    public static JsonObject? Find(Run run, string noun, string? key) =>
        key is null ? null : run.Read(key) ?? throw new RunFailure($"No {noun} has the key '{key}'.");
}
