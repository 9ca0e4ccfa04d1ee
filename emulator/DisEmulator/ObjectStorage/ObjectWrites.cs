using DisEmulator.Calls;
using DisEmulator.ObjectStorage.Blobs;
using DisEmulator.Wire;

namespace DisEmulator.ObjectStorage;

/// <summary>Uploads, renames and deletes objects.</summary>
internal static class ObjectWrites
{
    public static void Register(Handlers handlers, BlobStore blobs)
    {
        handlers.AddStaged("PutObject", call => PutAsync(blobs, call));
        handlers.Add("RenameObject", Rename);
        handlers.Add("DeleteObject", Delete);
    }

    /// <summary>The call's bucket, once its conditions hold for the object of this name.</summary>
    public static Bucket Writable(Call call, string name)
    {
        var bucket = Bucket.Of(call);
        StorageNames.CheckObject(name);
        Preconditions.Of(call).CheckWrite(bucket.FindObject(call.State, name)?.Document);
        return bucket;
    }

    private static async Task<Handler> PutAsync(BlobStore blobs, Call call)
    {
        var (name, traits) = (call.Path("objectName"), ObjectTraits.FromHeaders(call));

        // Checked before the body is sent, to spare the client that, and again when it counts.
        traits.TierIn(Writable(call, name));
        var intake = await Intake.TakeAsync(blobs, call, Intake.AlgorithmOf(call));
        var withChecksums = traits with { Headers = new([.. traits.Headers, .. intake.Checksums]) };
        return _ => intake.Confirm(ObjectReads.Stamp(StoredObject.Put(call, Writable(call, name), name, intake.Body, withChecksums)));
    }

    private static Reply Rename(Call call)
    {
        var (bucket, body, name) = (Bucket.Of(call), call.Body, call.RequiredText("newName"));
        StorageNames.CheckObject(name);
        var source = bucket.GetObject(call.State, call.RequiredText("sourceName"));
        new Preconditions(body.Text("srcObjIfMatchETag"), null).CheckWrite(source.Document);
        new Preconditions(body.Text("newObjIfMatchETag"), body.Text("newObjIfNoneMatchETag")).CheckWrite(bucket.FindObject(call.State, name)?.Document);
        return ObjectReads.Stamp(source.Rename(call, name));
    }

    private static Reply Delete(Call call)
    {
        var stored = Bucket.Of(call).GetObject(call.State, call.Path("objectName"));
        Preconditions.Of(call).CheckWrite(stored.Document);
        call.Transaction.Remove(stored.Document);
        return ObjectReads.Stamp(stored) with { Etag = null };
    }
}
