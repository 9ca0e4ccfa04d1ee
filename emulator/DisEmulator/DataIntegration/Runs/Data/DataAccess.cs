using DisEmulator.Calls;
using DisEmulator.DataIntegration.Sources;
using DisEmulator.DataIntegration.Workspaces;
using DisEmulator.Gate;
using DisEmulator.ObjectStorage;
using DisEmulator.Rows.Flows;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Runs.Data;

/// <summary>Reaches a source or a target as the workspace, whoever started the run, and throws what the cloud would answer.</summary>
internal sealed class DataAccess(Run run)
{
    private readonly Document _workspace = run.Place.Workspace;
    private readonly BucketAccess _storage = new(run.Work, Workspace.AsCaller(run.Place.Workspace));

    /// <param name="end">A source, a target, or a SQL task.</param>
    /// <param name="firstSource">A file target without a format takes this one's.</param>
    public ReachedEnd Check(DataEnd end, ReachedEnd? firstSource)
    {
        if (Connect(end) is { } bucket)
        {
            return end.IsTarget ? WrittenFiles.Reach(run, _storage, end, bucket, firstSource as ReadFiles) : ReadFiles.Reach(run, _storage, end, bucket);
        }

        var table = ReachTable(end);
        if (end.IsTarget && end.Asset.Text("modelType") is "ORACLE_ADWC_DATA_ASSET" or "ORACLE_ATP_DATA_ASSET")
        {
            Stage(end);
        }

        return table;
    }

    /// <summary>The tables of an end's schema, or the files of its bucket.</summary>
    public List<string> Entities(DataEnd end)
    {
        if (Connect(end) is { } bucket)
        {
            return [.. StoredFiles.Matching(_storage, bucket, "**")!.Where(stored => stored.Size > 0).Select(stored => stored.Name)];
        }

        var (_, database, _) = ReachTable(end with { Entity = null });
        return end.Schema is { } name && database.FindSchema(name) is { } schema ? [.. database.Tables(schema)]
            : end.IsTarget ? []
            : throw FlowException.Unsupported($"the scenario does not describe the database '{database.Name}'");
    }

    /// <returns>The end's bucket; null for a database.</returns>
    private Bucket? Connect(DataEnd end) => VaultSecrets.Obstacle(run.Work, _workspace, end.Connection, end.Asset) is { } obstacle ? throw obstacle
        : end.IsObjectStorage ? Reach(end.Asset, end.Schema ?? throw new RunFailure("It names no bucket."))
        : null;

    private Bucket Reach(JsonObject? asset, string name)
    {
        var location = StorageLocation.Of(run.Work.State, _workspace, asset ?? [])
            ?? throw StorageErrors.NoNamespace($"the data asset {asset.Text("identifier")} names a namespace or a tenancy that does not exist here");
        return _storage.Reach(location.Namespace, name);
    }

    // Only a database that the scenario describes can lack a table. A target may be a new one.
    private ReachedTable ReachTable(DataEnd end)
    {
        var database = Database.Of(run.Work.State, _workspace, end.Asset, end.Connection);
        var table = end is { Schema: { } schema, Entity: { } name } ? database.Table(schema, name) : null;
        if (table is not null || end.Schema is null || !database.IsDescribed)
        {
            return new ReachedTable(end, database, table);
        }

        var mustExist = end.Entity is not null && (end.IsTarget ? end.Operator.Flag("isPredefinedShape") == true : end.EntityJson.Text("modelType") != "SQL_ENTITY");
        return !database.Describes(end.Schema) ? throw new RunFailure($"The database has no schema {end.Schema}.")
            : mustExist ? throw new RunFailure($"The database has no table {end.Schema}.{end.Entity}.")
            : new ReachedTable(end, database, null);
    }

    /// <summary>An Autonomous Database loads from files in a bucket, which it reads through a pre-authenticated request.</summary>
    private void Stage(DataEnd end)
    {
        var (attribute, settings) = (end.Operator.At("writeOperationConfig", "writeAttribute"), end.Operator["opConfigValues"]);
        var schema = run.Parameters.Setting(settings, "stagingSchemaParam") ?? attribute.At("bucketSchema") ?? attribute.At("bucketName") ?? end.Asset["bucketSchema"];
        var name = DataEnd.SchemaName(run, schema);
        if (name is null)
        {
            run.Note($"{end.Name} names no staging bucket, so staging is decided for the workspace's compartment.");
            string[] operations = ["GetBucket", "PutObject", "CreatePreauthenticatedRequest", "GetObject", "DeleteObject"];
            if (!operations.All(operation => Gatekeeper.Allows(run.Work, _storage.Caller, InOwnCompartment(operation))))
            {
                throw Errors.NotFound(null);
            }

            return;
        }

        var asset = run.Parameters.Setting(settings, "stagingDataAssetParam") ?? attribute.At("stagingDataAsset") ?? end.Asset["stagingDataAsset"];
        var connection = run.Parameters.Setting(settings, "stagingConnectionParam") ?? attribute.At("stagingConnection");
        var assetKey = DataEnd.KeyOf(asset)
            ?? run.Read(DataEnd.KeyOf(connection) ?? DataKeys.ConnectionIn(DataEnd.KeyOf(schema))).Text("metadata", "aggregatorKey");
        var bucket = Reach(DataEnd.Find(run, "staging data asset", assetKey), name);
        var file = attribute.Text("stagingFileName") is { Length: > 0 } given ? given : $"{run.Key}/{WrittenFiles.FirstPart}";
        _storage.CheckWrite(bucket, file);
        _storage.CheckParManage(bucket);
        _storage.Require("GetObject", bucket, file);
        _storage.Require("DeleteObject", bucket, file);
    }

    private Target InOwnCompartment(string operation) =>
        Target.For(OperationCatalog.Get(operation), _workspace.Parent) with { Permission = operation == "PutObject" ? "OBJECT_CREATE" : null };
}
