using System.IO.Enumeration;
using DisEmulator.Calls;
using DisEmulator.DataIntegration.Runs.Expressions;
using DisEmulator.DataIntegration.Sources;
using DisEmulator.DataIntegration.Sources.Browsing;
using DisEmulator.DataIntegration.Workspaces;
using DisEmulator.Gate;
using DisEmulator.ObjectStorage;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Runs.Data;

/// <summary>Reaches a source or a target as the workspace, whoever started the run, and throws what the cloud would answer.</summary>
internal sealed class DataAccess(Run run)
{
    /// <summary>Of a folder or a pattern. More would push all else out of the decision log.</summary>
    private const int MaxObjectsChecked = 100;

    /// <summary>What Spark calls the first file that it writes into a folder.</summary>
    private const string PartName = "part-00000";

    private readonly Document _workspace = run.Place.Workspace;
    private readonly BucketAccess _storage = new(run.Work, Workspace.AsCaller(run.Place.Workspace));

    public void Check(DataEnd end)
    {
        if (VaultSecrets.Obstacle(run.Work, _workspace, end.Connection, end.Asset) is { } obstacle)
        {
            throw obstacle;
        }

        if (end.IsObjectStorage)
        {
            var bucket = Reach(end.Asset, end.Schema ?? throw new RunFailure("It names no bucket."));

            // A data loader task that loads many entities names none, and reaches the whole bucket.
            if (end.IsTarget)
            {
                _storage.CheckWrite(bucket, end.Entity is [.., not '/'] ? end.Entity : end.Entity + PartName);
            }
            else
            {
                Read(bucket, end.Entity is { Length: > 0 } name ? name : "*");
            }

            return;
        }

        CheckTable(end);
        if (end.IsTarget && end.Asset.Text("modelType") is "ORACLE_ADWC_DATA_ASSET" or "ORACLE_ATP_DATA_ASSET")
        {
            Stage(end);
        }
    }

    private Bucket Reach(JsonObject? asset, string name)
    {
        var location = StorageLocation.Of(run.Work.State, _workspace, asset ?? [])
            ?? throw StorageErrors.NoNamespace($"the data asset {asset.Text("identifier")} names a namespace or a tenancy that does not exist here");
        return _storage.Reach(location.Namespace, name);
    }

    private void Read(Bucket bucket, string name)
    {
        var wildcard = name.AsSpan().IndexOfAny('*', '?');
        var folder = new ObjectQuery { Prefix = wildcard >= 0 ? name[..wildcard] : name.TrimEnd('/') + "/" };
        if (!name.EndsWith('/') && (bucket.FindObject(run.Work.State, name) is not null || (wildcard < 0 && !folder.Run(run.Work.State, bucket).Any())))
        {
            _storage.CheckRead(bucket, name);
            return;
        }

        var matches = _storage.ListObjects(bucket, folder)
            .Where(listed => wildcard < 0 || FileSystemName.MatchesSimpleExpression(name, listed.Name, ignoreCase: false))
            .Take(MaxObjectsChecked)
            .ToList();
        foreach (var match in matches.Count > 0 ? matches.Select(listed => listed.Name) : [name])
        {
            _storage.CheckRead(bucket, match);
        }
    }

    // Only a database that the scenario describes can lack a table. A target may be a new one.
    private void CheckTable(DataEnd end)
    {
        if (end.Schema is null || DatabaseCatalog.Described(run.Work.State, _workspace, end.Asset, end.Connection) is not { } schemas)
        {
            return;
        }

        var isTable = !end.IsTarget && end.Operator.Text("entity", "modelType") != "SQL_ENTITY";
        if (!schemas.TryGetAnyCase(end.Schema, out var tables) || (isTable && end.Entity is not null && !tables!.AsObject().TryGetAnyCase(end.Entity, out _)))
        {
            throw new RunFailure($"The database has no {(tables is null ? $"schema {end.Schema}" : $"table {end.Schema}.{end.Entity}")}.");
        }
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
        var file = attribute.Text("stagingFileName") is { Length: > 0 } given ? given : $"{run.Key}/{PartName}";
        _storage.CheckWrite(bucket, file);
        _storage.CheckParManage(bucket);
        _storage.Require("GetObject", bucket, file);
        _storage.Require("DeleteObject", bucket, file);
    }

    private Target InOwnCompartment(string operation) =>
        Target.For(OperationCatalog.Get(operation), _workspace.Parent) with { Permission = operation == "PutObject" ? "OBJECT_CREATE" : null };
}
