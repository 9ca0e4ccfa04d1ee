using DisEmulator.Calls;
using DisEmulator.ObjectStorage.Blobs;
using DisEmulator.Wire;

namespace DisEmulator.ObjectStorage;

/// <summary>Uploads, renames and deletes objects.</summary>
internal static class ObjectWrites
{
    public const int LargestBatch = 1000;

    public static void Register(Handlers handlers, BlobStore blobs)
    {
        handlers.AddStaged("PutObject", call => PutAsync(blobs, call));
        handlers.Add("RenameObject", Rename);
        handlers.Add("DeleteObject", Delete);
        handlers.Add("BatchDeleteObjects", DeleteBatch);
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
        return ObjectReads.Stamp(ObjectChanges.Rename(call, bucket, source, name));
    }

    private static Reply Delete(Call call)
    {
        var (bucket, name, versionId) = (Bucket.Of(call), call.Path("objectName"), call.QueryValue("versionId"));
        var stored = versionId is null ? bucket.GetObject(call.State, name) : ObjectVersions.Get(call.State, bucket, name, versionId);
        Preconditions.Of(call).CheckWrite(stored.Document);
        if (versionId is null)
        {
            stored = ObjectChanges.Delete(call, bucket, stored);
        }
        else
        {
            ObjectChanges.DeleteVersion(call, bucket, stored);
        }

        return ObjectReads.Stamp(stored).With("is-delete-marker", stored.IsMarker ? "true" : "false") with { Etag = null };
    }

    private static Reply DeleteBatch(Call call)
    {
        var (bucket, wanted, deleted, failed) = (Bucket.Of(call), call.Body.Objects("objects").ToList(), new JsonArray(), new JsonArray());
        if (wanted.Count is 0 or > LargestBatch)
        {
            throw Errors.InvalidParameter($"objects must name 1 to {LargestBatch} objects, and names {wanted.Count}.");
        }

        foreach (var entry in wanted)
        {
            var name = entry.Text("objectName") ?? throw Errors.MissingParameter("objectName");
            try
            {
                var stored = bucket.GetObject(call.State, name);
                new Preconditions(entry.Text("ifMatch"), null).CheckWrite(stored.Document);
                ObjectChanges.Delete(call, bucket, stored);
                deleted.Add((JsonNode)new JsonObject { ["objectName"] = name, ["timeLastModified"] = call.Now.ToWire() });
            }
            catch (ServiceException e)
            {
                failed.Add((JsonNode)new JsonObject { ["objectName"] = name, ["statusCode"] = e.Status, ["errorMessage"] = e.Message });
            }
        }

        return Reply.Of(new JsonObject { ["deleted"] = call.Body.Flag("isSkipDeletedResult") == true ? new JsonArray() : deleted, ["failed"] = failed });
    }
}
