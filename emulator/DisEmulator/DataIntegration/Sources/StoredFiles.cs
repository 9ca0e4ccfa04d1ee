using DisEmulator.Calls;
using DisEmulator.ObjectStorage;
using DisEmulator.Rows.Engine;
using DisEmulator.Rows.Files;
using DisEmulator.Store;

namespace DisEmulator.DataIntegration.Sources;

/// <summary>The objects of a bucket as the files of an entity.</summary>
internal static class StoredFiles
{
    /// <summary>The objects of a folder or a pattern, which takes ListObjects. Null if the name stands for one object, present or not.</summary>
    /// <exception cref="RowsException">The name is no valid pattern.</exception>
    public static IEnumerable<StoredObject>? Matching(BucketAccess access, Bucket bucket, string name)
    {
        var (state, isFolder) = (access.Work.State, name is "" or [.., '/']);
        if (!isFolder && (bucket.FindObject(state, name) is not null || (!FileSelection.IsPattern(name) && !Below(state, bucket, name + "/").Any())))
        {
            return null;
        }

        var selection = new FileSelection(name);
        access.Require("ListObjects", bucket);
        return Below(state, bucket, selection.Prefix).Where(stored => selection.Matches(stored.Name));
    }

    /// <summary>Those whose names have a prefix, by name, without asking the gate.</summary>
    public static IEnumerable<StoredObject> Below(StoreState state, Bucket bucket, string prefix) =>
        state.Set(StoredObject.Kind, bucket.Id).WithIdentifierPrefix(StoredObject.SortKey(prefix)).Select(document => new StoredObject(document));

    /// <summary>An object whose reading has been decided.</summary>
    public static InputFile Input(ObjectBodies bodies, Work work, Bucket bucket, string name)
    {
        using var body = bodies.Open(work, bucket, name).Body;
        return InputFile.At(name, body.Name);
    }
}
