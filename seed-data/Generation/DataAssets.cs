using System.Text.Json.Nodes;

namespace DisEmulator.SeedData;

/// <summary>A data asset with its default connection, as a flow refers to them.</summary>
internal sealed record DataAsset(string Key, string Type, string ConnectionKey, string ConnectionType, SeedCall Call);

/// <summary>Makes the data assets of a generated workspace.</summary>
internal static class DataAssets
{
    public static DataAsset ObjectStorage(ScenarioTenancy tenancy, DerivedIds ids, string name = "Object Storage") => Create(
        ids,
        name,
        "ORACLE_OBJECT_STORAGE_DATA_ASSET",
        "ORACLE_OBJECT_STORAGE_CONNECTION",
        asset: new()
        {
            ["ociRegion"] = tenancy.Region,
            ["url"] = $"https://objectstorage.{tenancy.Region}.oraclecloud.com",
            ["tenancyId"] = tenancy.Id,
            ["namespace"] = tenancy.Namespace,
        },
        connection: []);

    public static DataAsset Database(ScenarioDatabase database, ScenarioSecret? password, DerivedIds ids)
    {
        JsonObject connection = new() { ["username"] = "ETL_USER" };
        if (password is not null)
        {
            var config = new JsonObject { ["modelType"] = "OCI_VAULT_SECRET_CONFIG", ["secretId"] = password.Id };
            connection["passwordSecret"] = new JsonObject { ["secretConfig"] = config };
        }
        else
        {
            connection["password"] = ids.Letters("password", database.Name, 16);
        }

        JsonObject asset = new() { ["host"] = database.Name, ["port"] = "1521", ["serviceName"] = database.Name };
        return Create(ids, $"Database {database.Name}", "ORACLE_DATA_ASSET", "ORACLEDB_CONNECTION", asset, connection);
    }

    /// <summary>An Autonomous Data Warehouse that is loaded through a bucket.</summary>
    public static DataAsset Autonomous(DataAsset storage, string bucket, DerivedIds ids) => Create(
        ids,
        $"Warehouse staged in {bucket}",
        "ORACLE_ADWC_DATA_ASSET",
        "ORACLE_ADWC_CONNECTION",
        asset: new()
        {
            ["serviceName"] = "warehouse_high",
            ["stagingDataAsset"] = Bodies.Reference(storage.Type, storage.Key),
            ["bucketSchema"] = Bodies.Reference("SCHEMA", $"dataref:{storage.ConnectionKey}/{bucket}"),
        },
        connection: new() { ["username"] = "ETL_USER", ["password"] = ids.Letters("password", bucket, 16) });

    private static DataAsset Create(DerivedIds ids, string name, string type, string connectionType, JsonObject asset, JsonObject connection)
    {
        var (key, connectionKey) = (ids.Key("dataAsset", name), ids.Key("connection", name));
        connection["key"] = connectionKey;
        asset["defaultConnection"] = Bodies.Named(connection, "Default connection", connectionType);
        return new DataAsset(key, type, connectionKey, connectionType, new SeedCall("CreateDataAsset", key, null, Bodies.Named(asset, name, type)));
    }
}
