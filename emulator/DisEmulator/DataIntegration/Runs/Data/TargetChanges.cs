using DisEmulator.Calls;
using DisEmulator.ObjectStorage;
using DisEmulator.ObjectStorage.Blobs;
using DisEmulator.Rows.Tables;

namespace DisEmulator.DataIntegration.Runs.Data;

/// <summary>What a run will do to its targets, all of it already decided. The bodies are kept until this is disposed.</summary>
internal sealed class TargetChanges(BlobStore blobs) : IDisposable
{
    private readonly List<Action<Work>> _steps = [];
    private readonly List<Blob> _bodies = [];

    /// <returns>The size of the file.</returns>
    public long Write(WrittenFiles target, string path)
    {
        var (body, marker, bucket) = (Keep(path), target.Marker is null ? null : Keep(null), target.Bucket);
        _steps.Add(work =>
        {
            foreach (var old in target.Deleted.Select(name => bucket.FindObject(work.State, name)).OfType<StoredObject>())
            {
                ObjectChanges.Delete(work, bucket, old);
            }

            StoredObject.Put(work, bucket, target.Name!, body, new ObjectTraits([], null));
            if (marker is not null)
            {
                StoredObject.Put(work, bucket, target.Marker!, marker, new ObjectTraits([], null));
            }
        });
        return body.Size;
    }

    /// <returns>The size of the table's body.</returns>
    public long Write(ReachedTable target, TableRows rows)
    {
        var body = Keep(rows.Body!.Path);
        _steps.Add(work => target.Database.Put(work, target.Table?.Schema ?? target.End.Schema!, target.Table?.Name ?? target.End.Entity!, rows, body));
        return body.Size;
    }

    public void Apply(Work work) => _steps.ForEach(step => step(work));

    public void Dispose() => _bodies.ForEach(body => body.Dispose());

    private Blob Keep(string? path)
    {
        using var writer = blobs.Create();
        using var content = path is null ? Stream.Null : File.OpenRead(path);
        content.CopyTo(writer);
        _bodies.Add(writer.Finish());
        return _bodies[^1];
    }
}
