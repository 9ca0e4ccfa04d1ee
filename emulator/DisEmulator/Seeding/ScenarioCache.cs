using System.IO.Hashing;
using DisEmulator.Calls;
using DisEmulator.Identity;
using DisEmulator.ObjectStorage.Blobs;
using DisEmulator.SeedData;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Seeding;

/// <summary>
/// The scenario's state in a file, so that the first reset after a restart need not make it again. It is no part of the stored
/// format: whatever is wrong with it costs only that time. A heading comes first, then the documents, each as length, bytes and CRC.
/// </summary>
internal sealed class ScenarioCache(string file, string fingerprint, Mode mode, BlobStore blobs, KeyRing keys, ServerLog log)
{
    // The mode says how the scenario's refused runs end, and another build may make other objects of the same scenario.
    private string Source => $"{fingerprint} {mode} {BuildOf(typeof(ScenarioCache))} {BuildOf(typeof(Scenario))} {BuildOf(typeof(PolicyEngine))}";

    /// <summary>The hashes of the bodies that the state refers to. They stay in the blob store, and are not copied.</summary>
    public IEnumerable<string> Bodies() => Read((heading, _) => heading.Texts("bodies")) ?? [];

    /// <summary>Null if there is none that fits.</summary>
    public StoreState? State() => Read((heading, reader) =>
    {
        HashSet<string> shared = [];
        List<Document> documents = [.. Enumerable.Range(0, (int)heading.Integer("documents")!).Select(_ => DocumentCodec.Decode(ReadRecord(reader), shared))];
        var state = StoreState.Of(documents, IdentityProjection.Empty);
        return BlobStore.HashesIn(state).All(blobs.Has) && HasKeysInUse(state) ? state : null;
    });

    public void Write(StoreState state)
    {
        List<Document> documents = [.. state.Documents];
        var heading = new JsonObject { ["source"] = Source, ["documents"] = documents.Count, ["bodies"] = BlobStore.HashesIn(state).ToJsonArray() };
        try
        {
            using var writer = new BinaryWriter(PrivateFiles.Create(file));
            foreach (var record in documents.Select(DocumentCodec.Encode).Prepend(heading.ToUtf8()))
            {
                writer.Write(record.Length);
                writer.Write(record);
                writer.Write(Crc32.HashToUInt32(record));
            }
        }
        // .NET reports a file that outgrows the process's limit as an argument out of range.
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            log.Warning($"{file} could not be written, so the first reset after a restart will be slower: {e.Message}");
        }
    }

    private static Guid BuildOf(Type type) => type.Module.ModuleVersionId;

    private static byte[] ReadRecord(BinaryReader reader) =>
        reader.ReadInt32() is > 0 and <= 2 * Transaction.MaxDocumentBytes and var length
        && reader.ReadBytes(length) is var record && reader.ReadUInt32() == Crc32.HashToUInt32(record)
            ? record
            : throw new InvalidDataException("A record is damaged.");

    private T? Read<T>(Func<JsonObject, BinaryReader, T?> read)
        where T : class
    {
        try
        {
            using var reader = new BinaryReader(new FileStream(file, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 1 << 15));
            var heading = JsonText.ParseUntrusted(ReadRecord(reader));
            return heading.Text("source") == Source ? read(heading, reader) : null;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or InvalidDataException or System.Text.Json.JsonException)
        {
            return null;
        }
    }

    // A snapshot may have brought other keys since, and clients hold those.
    private bool HasKeysInUse(StoreState state) => state.Set(IdentityKinds.Tenancy).All
        .All(tenancy => keys.InUse(tenancy.Key, tenancy.Name) is not { } key || key == SigningKeys.In(state, tenancy.Key));
}
