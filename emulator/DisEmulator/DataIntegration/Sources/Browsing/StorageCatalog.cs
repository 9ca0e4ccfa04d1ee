using DisEmulator.Calls;
using DisEmulator.DataIntegration.Sources.Shapes;
using DisEmulator.Gate;
using DisEmulator.ObjectStorage;
using DisEmulator.Rows.Engine;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Sources.Browsing;

/// <summary>Buckets as schemas and objects as entities, read on behalf of the caller.</summary>
internal sealed class StorageCatalog : IDataCatalog
{
    private readonly ObjectBodies _bodies;
    private readonly RowEngine _engine;
    private readonly Call _call;
    private readonly BucketAccess _access;
    private readonly string _namespace;

    public StorageCatalog(ObjectBodies bodies, RowEngine engine, Call call, Document workspace, JsonObject asset)
    {
        var location = StorageLocation.Of(call.State, workspace, asset) ?? throw Errors.NotFound(StorageLocation.Unknown);
        if (location.TenancyId != workspace.TenancyId
            && !Gatekeeper.Allows(call, call.Caller, Target.For(OperationCatalog.Get("ListCompartments"), location.TenancyId)))
        {
            throw Errors.NotFound("browsing in another tenancy needs 'inspect compartments' there, endorsed and admitted");
        }

        (_bodies, _engine, _call, _access, _namespace) = (bodies, engine, call, new BucketAccess(call, call.Caller), location.Namespace);
    }

    public IEnumerable<Entry> Schemas(string container) => container.StartsWith("ocid1.", StringComparison.Ordinal)
        ? AsDataIntegration(() => _access.ListBuckets(_namespace, container)).Select(EntryOf)
        : throw Errors.InvalidParameter("For Object Storage, schemaResourceName must be the OCID of the compartment whose buckets are listed.");

    public Entry Schema(string name) => AsDataIntegration(() => EntryOf(_access.GetBucket(_namespace, name)));

    public IReadOnlyList<Entry> Entities(string schema, string prefix, DocumentOrder? byTime) => AsDataIntegration(() =>
    {
        var bucket = BucketNamed(schema);
        _access.Require("ListObjects", bucket);
        var objects = _call.State.Set(StoredObject.Kind, bucket.Id);
        var named = objects.WithIdentifierPrefix(StoredObject.SortKey(prefix));
        return new FileEntries(byTime is null ? named : named.Count == objects.Count ? objects.In(byTime) : named.Order(byTime).ToList());
    });

    public (Entry Entry, Layout? Layout) Entity(string schema, string name) => AsDataIntegration<(Entry, Layout?)>(() =>
    {
        var bucket = BucketNamed(schema);
        var file = FileFor(bucket, name);
        _access.Require("HeadObject", bucket, file);
        return (new Entry(Entry.File, name, bucket.GetObject(_call.State, file).Document), null);
    });

    public Layout LayoutOf(string schema, string name, JsonObject details) => AsDataIntegration(() =>
    {
        if (details.Text("modelType") != Entry.File)
        {
            throw Errors.InvalidParameter($"modelType must be {Entry.File} for Object Storage.");
        }

        var bucket = BucketNamed(schema);
        var file = FileFor(bucket, name);
        _access.Require("GetObject", bucket, file);
        return FileShape.Of(StoredFiles.Input(_bodies, _call, bucket, file), details["dataFormat"], _engine);
    });

    private static Entry EntryOf(Bucket bucket) => new(Entry.Schema, bucket.Name, bucket.Document);

    // This API has one answer for all that is missing or refused.
    private static T AsDataIntegration<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (ServiceException e) when (e.Status == 404)
        {
            throw Errors.NotFound(e.Cause ?? "Object Storage refused the caller");
        }
        catch (RowsException e)
        {
            throw Errors.InvalidParameter(e.Message);
        }
    }

    private Bucket BucketNamed(string name) => Bucket.Get(_call.State, _namespace, name);

    /// <summary>The object itself, or the first with content in a folder or among the matches of a pattern.</summary>
    private string FileFor(Bucket bucket, string name) => StoredFiles.Matching(_access, bucket, name) is not { } matches ? name
        : matches.FirstOrDefault(file => file.Size > 0)?.Name ?? throw Errors.NotFound($"no object with content matches '{name}'");
}
