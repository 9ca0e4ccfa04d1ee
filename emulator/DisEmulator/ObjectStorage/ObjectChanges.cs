using DisEmulator.Calls;
using DisEmulator.Store;

namespace DisEmulator.ObjectStorage;

/// <summary>The one place where objects are written and deleted, so that retention rules and versioning hold for every writer.</summary>
internal static class ObjectChanges
{
    /// <summary>Creates or replaces the object that the document names.</summary>
    public static StoredObject Store(Work work, Bucket bucket, Document document)
    {
        if (bucket.FindObject(work.State, document.Key) is { } replaced)
        {
            RetentionRule.Enforce(work, bucket, replaced);
            if (bucket.KeepsVersions)
            {
                Retire(work, replaced);
            }
        }

        return new StoredObject(work.Transaction.Put(document));
    }

    /// <returns>The marker, in a bucket that keeps versions; otherwise the object that is gone.</returns>
    public static StoredObject Delete(Work work, Bucket bucket, StoredObject stored)
    {
        RetentionRule.Enforce(work, bucket, stored);
        if (!bucket.KeepsVersions)
        {
            work.Transaction.Remove(stored.Document);
            return stored;
        }

        var marker = ObjectVersions.NewMarker(work, bucket, stored.Name);
        Retire(work, stored);
        work.Transaction.Adopt(ObjectVersions.AsVersion(marker));
        return marker;
    }

    /// <summary>Deletes a version or a marker for good. If it hid an earlier version, that one is the object again.</summary>
    public static void DeleteVersion(Work work, Bucket bucket, StoredObject version)
    {
        RetentionRule.Enforce(work, bucket, version);
        var latest = bucket.FindObject(work.State, version.Name);
        var isLatest = latest?.VersionId == version.VersionId;
        var hides = isLatest || (version.IsMarker && ObjectVersions.Of(work.State, bucket, version.Name).First().VersionId == version.VersionId);
        work.Transaction.Remove(isLatest ? version.Document : ObjectVersions.AsVersion(version));
        if (hides && ObjectVersions.Earlier(work.State, bucket, version.Name).FirstOrDefault() is { IsMarker: false } revealed)
        {
            work.Transaction.Remove(ObjectVersions.AsVersion(revealed));
            work.Transaction.Adopt(revealed.Document);
        }
    }

    public static StoredObject Rename(Work work, Bucket bucket, StoredObject source, string name)
    {
        Delete(work, bucket, source);
        return Store(work, bucket, source.Document with { Key = name, Identifier = StoredObject.SortKey(name) });
    }

    private static void Retire(Work work, StoredObject latest)
    {
        work.Transaction.Remove(latest.Document);
        work.Transaction.Adopt(ObjectVersions.AsVersion(latest));
    }
}
