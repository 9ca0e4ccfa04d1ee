using System.Globalization;
using DisEmulator.DataIntegration.Sources;
using DisEmulator.ObjectStorage;
using DisEmulator.Rows.Files;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Runs.Data;

/// <summary>A source in a bucket.</summary>
/// <param name="End">It names an object, a folder or a pattern.</param>
/// <param name="Bucket">Where they are.</param>
/// <param name="Objects">Those that are read.</param>
/// <param name="IsSpent">An incremental load found nothing new. One old object, if there is any, is read for its columns.</param>
internal sealed record ReadFiles(DataEnd End, Bucket Bucket, IReadOnlyList<StoredObject> Objects, bool IsSpent) : ReachedEnd(End)
{
    /// <summary>Without one, a name's extension decides, and then it is CSV with a header.</summary>
    public FileFormat Format => FileFormat.Of(End.DataFormat, Objects is [var first, ..] ? first.Name : "") ?? FileFormat.Of(End.DataFormat, End.Entity ?? "")
        ?? FileFormat.Of(End.DataFormat, ".csv")!;

    public static ReadFiles Reach(Run run, BucketAccess storage, DataEnd end, Bucket bucket)
    {
        var name = end.Entity ?? "";
        var increments = end.Operator.At("readOperationConfig", "incrementalReadConfig");
        var matches = StoredFiles.Matching(storage, bucket, name)?.ToList();
        if (matches is null || (matches.Count == 0 && (increments is null || !end.EntityJson.Objects("shape", "type", "elements").Any())))
        {
            // If nothing matches, this fails as a missing object does. Only an incremental load that knows its columns can do without a file.
            var only = storage.CheckRead(bucket, name.Length > 0 ? name : "*");
            return new ReadFiles(end, bucket, [only], IsSpent: increments is not null && !IsNew(run, only, increments));
        }

        // An empty object is a folder's marker, or a part without rows.
        var all = matches.Exists(stored => stored.Size > 0) ? matches.FindAll(stored => stored.Size > 0) : matches;
        var fresh = increments is null ? all : all.FindAll(stored => IsNew(run, stored, increments));
        return new ReadFiles(end, bucket, [.. (fresh.Count > 0 ? fresh : all.Take(1)).Select(stored => storage.CheckRead(bucket, stored.Name))], fresh.Count == 0);
    }

    /// <summary>A file that changed after the run's start is left to the next run, which would otherwise load it again.</summary>
    private static bool IsNew(Run run, StoredObject stored, JsonNode increments)
    {
        var given = run.Json.Text("inputs", CompositeStates.LastLoadDate, "simpleValue");
        var lastLoad = DateTimeOffset.TryParse(given, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time)
            ? time.ToUnixTimeMilliseconds()
            : throw new RunFailure($"{CompositeStates.LastLoadDate} is '{given}', which is no time such as 2025-03-31 14:05:00.");
        var changed = stored.Document.Updated.ToUnixTimeMilliseconds();
        return increments.Objects("lastExtractedDataEntityDate").FirstOrDefault().Text("incrementalComparator") switch
        {
            "LESSTHAN" => changed < lastLoad,
            "LESSTHANEQUALS" => changed <= lastLoad,
            "EQUALS" => changed == lastLoad,
            var comparator => (changed > lastLoad || (changed == lastLoad && comparator == "GREATERTHANEQUALS"))
                && changed <= run.Json.Integer("startTimeMillis"),
        };
    }
}
