using DisEmulator.Calls;
using DisEmulator.Store;

namespace DisEmulator.ObjectStorage;

/// <summary>
/// The earlier versions of objects, and the markers that deleting leaves. Each is in its bucket's scope under its version's id, and
/// keeps the object's JSON, etag, times and body. A name's versions are in the order of their sequences.
/// </summary>
internal static class ObjectVersions
{
    public const string Kind = "objectVersion";

    /// <summary>The object of this name, if there is one, and then its versions and markers, newest first.</summary>
    public static IEnumerable<StoredObject> Of(StoreState state, Bucket bucket, string name) =>
        new[] { bucket.FindObject(state, name) }.OfType<StoredObject>().Concat(Earlier(state, bucket, name));

    public static IEnumerable<StoredObject> Earlier(StoreState state, Bucket bucket, string name) =>
        state.Set(Kind, bucket.Id).WithIdentifier(StoredObject.SortKey(name)).Reverse().Select(AsObject);

    /// <summary>One version, which may be a marker. The gate decided on the name, so it must be a version of that name.</summary>
    public static StoredObject Get(StoreState state, Bucket bucket, string name, string versionId) =>
        bucket.FindObject(state, name) is { } latest && latest.VersionId == versionId ? latest
        : state.Find(Kind, bucket.Id, versionId) is { } earlier && earlier.Name == name ? AsObject(earlier)
        : throw StorageErrors.NoVersion(bucket, name, versionId);

    /// <summary>A version in the form that it had as the latest.</summary>
    public static StoredObject AsObject(Document version) => new(version with { Kind = StoredObject.Kind, Key = version.Name, Name = "" });

    public static Document AsVersion(StoredObject stored) => stored.Document with { Kind = Kind, Key = stored.VersionId, Name = stored.Name };

    /// <summary>A marker has no body. It is stored without a stamp, so it brings its own etag, from which its version's id is made.</summary>
    public static StoredObject NewMarker(Work work, Bucket bucket, string name) => new(bucket.Holding(StoredObject.Kind, name, []) with
    {
        Identifier = StoredObject.SortKey(name),
        Etag = work.Transaction.Ids.Key(),
        Created = work.Now,
        Updated = work.Now,
    });
}
