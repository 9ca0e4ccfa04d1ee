using System.Text.Json.Nodes;

namespace DisEmulator.SeedData;

/// <summary>A data asset with its default connection, as a flow refers to them.</summary>
internal sealed record DataAsset(string Key, string Type, string ConnectionKey, string ConnectionType, SeedCall Call);

/// <summary>Makes the data assets of a generated workspace.</summary>
internal static class DataAssets
{
    public static DataAsset ObjectStorage(ScenarioTenancy tenancy, DerivedIds ids) => Create(
        ids,
        "Object Storage",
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

    private static DataAsset Create(DerivedIds ids, string name, string type, string connectionType, JsonObject asset, JsonObject connection)
    {
        var (key, connectionKey) = (ids.Key("dataAsset", name), ids.Key("connection", name));
        connection["key"] = connectionKey;
        asset["defaultConnection"] = Bodies.Named(connection, "Default connection", connectionType);
        return new DataAsset(key, type, connectionKey, connectionType, new SeedCall("CreateDataAsset", key, null, Bodies.Named(asset, name, type)));
    }
}
