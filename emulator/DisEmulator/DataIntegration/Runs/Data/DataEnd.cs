using DisEmulator.DataIntegration.Runs.Expressions;
using DisEmulator.DataIntegration.Sources;
using DisEmulator.Rows.Engine;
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

    /// <summary>The entity as the operator or a parameter gives it.</summary>
    public JsonNode? EntityJson { get; init; }

    /// <summary>That of a bound entity, else of the operator's configuration, else of its own entity.</summary>
    public JsonNode? DataFormat { get; init; }

    /// <summary><c>writeMode</c> rules, since clients send a <c>dataProperty</c> of APPEND with any mode.</summary>
    public WriteMode Mode => (Operator.Text("writeOperationConfig", "writeMode") ?? Operator.Text("dataProperty"))?.ToUpperInvariant() switch
    {
        "OVERWRITE" or "TRUNCATE" or "BACKUP" => WriteMode.Overwrite,
        "MERGE" => WriteMode.Merge,
        "IGNORE" => WriteMode.Ignore,
        _ => WriteMode.Append,
    };

    /// <summary>Null if the operator names no data asset, no connection and no schema.</summary>
    /// <exception cref="RunFailure">It names one that does not exist, or leaves it to a parameter that has no value.</exception>
    public static DataEnd? Of(Run run, string name, JsonObject step)
    {
        JsonNode? Setting(string setting, JsonNode? otherwise = null) => run.Parameters.Required(step["opConfigValues"], setting, otherwise);
        int Rank(string setting) => run.Parameters.Rank(step["opConfigValues"], setting);
        var given = Setting("dataEntityParam", otherwise: step["entity"]);
        var entity = given.At("entity") ?? given;
        var schema = Setting("schemaParam");

        // An entity's key names its connection and its bucket too. It decides them, unless they were chosen later than it was.
        var (key, rank) = (KeyOf(entity), Rank("dataEntityParam"));
        var keyed = rank >= Math.Max(Rank("connectionParam"), Rank("dataAssetParam")) ? DataKeys.ConnectionIn(key) : null;
        var named = KeyOf(Setting("connectionParam")) ?? DataKeys.ConnectionIn(KeyOf(schema));
        var connection = Find(run, "connection", keyed ?? named ?? DataKeys.ConnectionIn(key));
        var owner = connection.Text("metadata", "aggregatorKey");
        if (Find(run, "data asset", (keyed is not null && keyed != named && (named is not null || rank > 0) ? owner : null) ?? KeyOf(Setting("dataAssetParam")) ?? owner) is not { } asset)
        {
            return schema is null ? null : throw new RunFailure("It names a bucket or a schema, but no data asset and no connection.");
        }

        if (owner is not null && owner != asset.Text("key"))
        {
            throw new RunFailure($"The connection {connection.Text("identifier")} belongs to another data asset than {asset.Text("identifier")}.");
        }

        var entityName = DataKeys.HasEntity(key) ? key : entity.Text() ?? entity.Text("resourceName") ?? entity.Text("name");
        var configured = (step["readOperationConfig"] ?? step["writeOperationConfig"]).At("dataFormat");
        JsonNode?[] formats = [rank > 0 ? given.At("dataFormat") ?? entity.At("dataFormat") : null, configured, entity.At("dataFormat"), step.At("entity", "dataFormat")];
        return new DataEnd(
            name,
            step,
            asset,
            connection ?? run.Read(asset.Text("defaultConnection", "key")),
            (rank >= Rank("schemaParam") && DataKeys.HasEntity(key) ? SchemaName(run, entity) : null) ?? SchemaName(run, schema) ?? DataKeys.SchemaIn(key),
            entityName is null ? null : Placeholders.Fill(DataKeys.EntityName(entityName), run.Parameters.Scope))
        {
            EntityJson = entity,
            DataFormat = formats.FirstOrDefault(format => format is JsonObject { Count: > 0 }),
        };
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
