namespace DisEmulator.SeedData;

/// <summary>
/// The data that a workspace's generated flows read and write. Runs check that it exists and that policies reach it, so it is
/// the tenancy's own, and where possible from the workspace's compartment, which one set of statements then covers.
/// </summary>
internal sealed class WorkspaceData
{
    private const string InventedDatabase = "warehouse.example";

    private readonly string? _outputBucket;

    public WorkspaceData(ScenarioTenancy tenancy, ScenarioWorkspace workspace, DerivedIds ids)
    {
        var database = tenancy.Databases.FirstOrDefault(one => one.Schemas.Any(schema => schema.Tables.Count > 0));
        var password = tenancy.Secrets.FirstOrDefault(secret => secret.CompartmentId == workspace.CompartmentId);
        database ??= SampleDatabase.For(UnusedName(tenancy));
        var (storageAsset, databaseAsset) = (DataAssets.ObjectStorage(tenancy, ids), DataAssets.Database(database, password, ids));
        Assets = [storageAsset, databaseAsset];

        var near = tenancy.Buckets.Where(bucket => bucket.CompartmentId == workspace.CompartmentId).ToList();
        var buckets = near.Exists(bucket => Dataset.Files(storageAsset, bucket).Any()) ? near : tenancy.Buckets;
        List<Dataset> files = [.. buckets.SelectMany(bucket => Dataset.Files(storageAsset, bucket))];
        Sources = files.Count > 0 ? files : [.. Dataset.Tables(databaseAsset, database)];
        _outputBucket = buckets.FirstOrDefault(bucket => bucket.Objects.Count == 0)?.Name;
    }

    public IReadOnlyList<DataAsset> Assets { get; }

    /// <summary>Never empty.</summary>
    public IReadOnlyList<Dataset> Sources { get; }

    /// <summary>A new table beside the source, or a new directory in an empty bucket, failing that in the source's.</summary>
    public Dataset TargetFor(Dataset source, string stage) => source.Format is null
        ? source with { Name = Identifier.From($"{source.Title} {stage}") }
        : source with { Schema = _outputBucket ?? source.Schema, Name = $"{stage}/{source.Title.Replace(' ', '_')}/" };

    private static string UnusedName(ScenarioTenancy tenancy)
    {
        var name = InventedDatabase;
        for (var number = 2; tenancy.Databases.Any(database => Lookup.Same(database.Name, name)); number++)
        {
            name = $"db{number}.{InventedDatabase}";
        }

        return name;
    }
}
