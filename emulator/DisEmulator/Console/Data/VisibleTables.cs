using DisEmulator.Calls;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.DataIntegration.Sources;
using DisEmulator.DataIntegration.Workspaces;
using DisEmulator.ObjectStorage.Blobs;
using DisEmulator.Store;

namespace DisEmulator.WebConsole.Data;

/// <summary>No policy speaks of a database's rows. So a principal gets at a database as far as they get at a connection to it, or as an administrator.</summary>
internal sealed class VisibleTables(Sight sight)
{
    private const string Reading = "GetDataEntity";

    private static readonly string[] _withoutTables = [StorageLocation.AssetType, "AMAZON_S3_DATA_ASSET", "HDFS_DATA_ASSET", "REST_DATA_ASSET"];

    /// <summary>Those of the databases that the scenario describes, that a run wrote to, or that a connection reaches.</summary>
    public IEnumerable<Thing> All =>
        from name in sight.State.Set(Database.Kind, sight.TenancyId).All.Select(described => described.Name).Concat(Connections.Select(reaching => reaching.Key))
            .Concat(sight.State.Set(BlobStore.TableKind, sight.TenancyId).All.Select(table => table.Parent)).Distinct(StringComparer.OrdinalIgnoreCase)
        where May(Reading, name)
        let database = Database.Named(sight.State, sight.TenancyId, name)
        from schema in database.Schemas
        from table in database.Tables(schema)
        select new Thing($"{schema}.{table}", 0, () => true, () => new JsonObject
        {
            ["database"] = database.Name,
            ["schema"] = schema,
            ["table"] = table,
            ["isSimulated"] = database.Table(schema, table)!.IsInvented,
        });

    private ILookup<string, Document> Connections => field ??= (
        from workspace in sight.All(Workspace.Kind)
        from asset in new Place(workspace).Set(sight.State, ObjectKinds.DataAsset).All
        where !_withoutTables.Contains(asset.Type)
        from connection in new Place(workspace).Set(sight.State, ObjectKinds.Connection).ChildrenOf(asset.Key)
        select (Database.Of(sight.State, workspace, asset.Read(), connection.Read()).Name, Connection: connection))
        .ToLookup(reach => reach.Name, reach => reach.Connection, StringComparer.OrdinalIgnoreCase);

    public void RequireReading(string database) => Require(Reading, database, "read");

    public void RequireWriting(string database) => Require("UpdateConnection", database, "replace");

    private void Require(string operation, string database, string verb)
    {
        if (!May(operation, database))
        {
            throw Errors.Unknown(
                $"{sight.Name} may not {verb} the rows of a table in '{database}'. That takes an administrator, or {operation} on a connection to this database.");
        }
    }

    private bool May(string operation, string database) =>
        sight.IsAdministrator || Connections[database].Any(connection => sight.May(operation, connection.Scope, connection.Key));
}
