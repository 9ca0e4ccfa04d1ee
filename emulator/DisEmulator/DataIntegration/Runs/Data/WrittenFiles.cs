using DisEmulator.Calls;
using DisEmulator.DataIntegration.Sources;
using DisEmulator.ObjectStorage;
using DisEmulator.Rows.Engine;
using DisEmulator.Rows.Files;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Runs.Data;

/// <summary>A target in a bucket: one file, or a folder that gets a part and Spark's empty marker.</summary>
/// <param name="End">Its name ends in a slash for a folder.</param>
/// <param name="Bucket">Where it is.</param>
/// <param name="Source">Whose format it takes if it has none.</param>
internal sealed record WrittenFiles(DataEnd End, Bucket Bucket, ReadFiles? Source) : ReachedEnd(End)
{
    public const string FirstPart = "part-00000";

    /// <summary>The object that gets the rows. Null if the target exists and its mode is IGNORE.</summary>
    public string? Name { get; private init; }

    /// <summary>With its slash; null for a single file.</summary>
    public string? Folder { get; private init; }

    /// <summary>What an overwrite takes out of the folder.</summary>
    public IReadOnlyList<string> Deleted { get; private init; } = [];

    /// <summary>Whether the rows go after those that the single file has.</summary>
    public bool KeepsRows { get; private init; }

    public string? Marker => Folder is null ? null : Folder + "_SUCCESS";

    /// <summary>Without one, the name's extension decides, and then the source's format.</summary>
    public FileFormat Format
    {
        get
        {
            var name = End.Entity!.TrimEnd('/');
            var format = FileFormat.Of(End.DataFormat, name)
                ?? (Source?.Format is { } read && End.DataFormat is null ? read with { Codec = null } : FileFormat.Of(End.DataFormat, $".{Source?.Format.Type ?? FileFormat.Csv}")!);
            return format is { Codec: null, Type: FileFormat.Csv or FileFormat.Json } ? format with { Codec = Codecs.ByName(name) } : format;
        }
    }

    public static WrittenFiles Reach(Run run, BucketAccess storage, DataEnd end, Bucket bucket, ReadFiles? source)
    {
        // An overwrite of no name would empty the bucket.
        var name = end.Entity?.Trim('/') is { Length: > 0 } ? end.Entity : throw new RunFailure("It names no file and no folder.");
        if (end.Mode == WriteMode.Merge)
        {
            throw new RunFailure("The write mode MERGE needs a table. Use APPEND or OVERWRITE for files.");
        }

        var (target, state, folder) = (new WrittenFiles(end, bucket, source), run.Work.State, name.TrimEnd('/') + "/");
        var isSingle = !name.EndsWith('/') && (end.Operator.Flag("writeOperationConfig", "writeAttribute", "writeToSingleFile")
            ?? (bucket.FindObject(state, name) is not null || !StoredFiles.Below(state, bucket, folder).Any()));
        return isSingle ? target.AsFile(storage, name) : target.AsFolder(storage, folder);
    }

    private WrittenFiles AsFile(BucketAccess storage, string name)
    {
        var exists = Bucket.FindObject(storage.Work.State, name) is not null;
        if (exists && End.Mode == WriteMode.Ignore)
        {
            storage.Require("HeadObject", Bucket, name);
            return this;
        }

        if (exists && End.Mode == WriteMode.Append)
        {
            storage.CheckRead(Bucket, name);
        }

        storage.CheckWrite(Bucket, name);
        return this with { Name = name, KeepsRows = End.Mode == WriteMode.Append };
    }

    private WrittenFiles AsFolder(BucketAccess storage, string folder)
    {
        List<string> present = End.Mode == WriteMode.Append ? [] : [.. StoredFiles.Below(storage.Work.State, Bucket, folder).Select(stored => stored.Name)];
        if (present.Count > 0)
        {
            storage.Require("ListObjects", Bucket);
            if (End.Mode == WriteMode.Ignore)
            {
                return this;
            }
        }

        var target = this with { Folder = folder, Name = $"{folder}{FirstPart}-{Guid.NewGuid()}-c000{Extension()}", Deleted = present.FindAll(name => name != folder) };
        storage.CheckWrite(Bucket, target.Name);

        // Every run replaces the marker, which is no reason for another that appends to begin again.
        var work = storage.Work;
        var unnoted = new Work(work.Actor, work.RequestId) { Moment = new Moment(work.State with { Reads = null }, work.Now) };
        (Bucket.FindObject(unnoted.State, target.Marker) is null ? storage : storage with { Work = unnoted }).CheckWrite(Bucket, target.Marker!);
        foreach (var name in target.Deleted)
        {
            storage.CheckDelete(Bucket, name);
        }

        return target;
    }

    // A run in a format that the emulator lacks keeps its access checks.
    private string Extension()
    {
        try
        {
            return FileTarget.ExtensionOf(Format);
        }
        catch (RowsException e) when (e.IsUnsupported)
        {
            return "";
        }
    }
}
