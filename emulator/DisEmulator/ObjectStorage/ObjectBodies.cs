using DisEmulator.Calls;
using DisEmulator.ObjectStorage.Blobs;
using DisEmulator.Store;

namespace DisEmulator.ObjectStorage;

/// <summary>Reads and writes the bodies of objects, without asking the gate.</summary>
internal sealed class ObjectBodies(BlobStore blobs, DocumentStore store)
{
    /// <summary>It also holds the bodies of tables.</summary>
    public BlobStore Blobs => blobs;

    /// <summary>Creates or replaces an object, whose body is made here and now.</summary>
    public StoredObject Put(Work work, Bucket bucket, string name, Action<BlobWriter> write, string? contentType = null)
    {
        StorageNames.CheckObject(name);
        using var writer = blobs.Create();
        write(writer);
        var body = writer.Finish();
        work.Transaction.Hold(body);
        return StoredObject.Put(work, bucket, name, body, new ObjectTraits(contentType is null ? [] : new() { ["content-type"] = contentType }, null));
    }

    /// <summary>Opens the object of a name.</summary>
    public (StoredObject Object, FileStream Body) Open(Work work, Bucket bucket, string name) => Open(work, state => bucket.GetObject(state, name).RequireReadable());

    /// <summary>Opens the object that a function finds. If its body has been collected since the work's state was read, what replaced it counts.</summary>
    public (StoredObject Object, FileStream Body) Open(Work work, Func<StoreState, StoredObject> find)
    {
        var stored = find(work.State);
        while (true)
        {
            if (OpenBody(stored) is { } body)
            {
                return (stored, body);
            }

            var latest = work.IsWriting ? stored : find(store.State);
            stored = latest.Document.Etag != stored.Document.Etag
                ? latest
                : throw Errors.Internal(new IOException($"The body of the object '{stored.Name}' is missing from the data directory. Upload it again."));
        }
    }

    private FileStream? OpenBody(StoredObject stored)
    {
        try
        {
            return blobs.Open(stored.Document.Type);
        }
        catch (DamagedBodyException damage)
        {
            throw Errors.Internal(damage.OfObject(stored.Name));
        }
    }
}
