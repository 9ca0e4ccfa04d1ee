using System.IO.Compression;
using DisEmulator.Calls;
using DisEmulator.Identity;
using DisEmulator.ObjectStorage.Blobs;
using DisEmulator.Seeding;
using DisEmulator.Store;
using DisEmulator.Timing;
using DisEmulator.Wire;

namespace DisEmulator.Control.Snapshots;

/// <summary>The whole state as a zip. Entries are looked up by name and never unpacked by it, so no name in one can reach a file.</summary>
internal static class SnapshotFile
{
    /// <summary>For the file, and again for the bodies in it.</summary>
    public const long MaxBytes = 16L << 30;

    public static ServiceException TooLarge() =>
        Errors.TooLarge($"A snapshot holds at most {SnapshotDocuments.MaxBytes >> 30} GiB of documents and {MaxBytes >> 30} GiB in all. Nothing was changed.");

    public static ServiceException Refusal(string why) => new(400, "InvalidSnapshot", $"{why} Nothing was changed.");

    public static async Task WriteAsync(DocumentStore store, EmulatorClock clock, BlobStore blobs, Stream file, CancellationToken cancellation)
    {
        using var hold = blobs.Hold();
        var (state, time, isRealTime) = (store.State, clock.GetUtcNow(), clock.ShowsRealTime);
        using var zip = new ZipArchive(file, ZipArchiveMode.Create, leaveOpen: true);
        Stream Entry(string name) => zip.CreateEntry(name, CompressionLevel.Fastest).Open();

        string documentsHash;
        using (var entry = Entry(SnapshotManifest.DocumentsEntry))
        {
            documentsHash = SnapshotDocuments.Write(state, entry);
        }

        using (var entry = Entry(SnapshotManifest.Entry))
        {
            entry.Write(new SnapshotManifest(documentsHash, time, isRealTime).ToUtf8());
        }

        var size = file.Length;
        foreach (var hash in BlobStore.HashesIn(state))
        {
            await using var body = OpenBody(blobs, state, hash);
            size += size + body.Length <= MaxBytes ? body.Length : throw TooLarge();
            using var entry = Entry(SnapshotManifest.BodiesFolder + hash);
            await body.CopyToAsync(entry, cancellation);
        }
    }

    /// <summary>Checks all of it and adds its bodies, which the caller must hold. The state is not applied.</summary>
    /// <exception cref="ServiceException">It is damaged, too large, or from a later release.</exception>
    public static async Task<(SnapshotManifest Manifest, StoreState State)> ReadAsync(BlobStore blobs, Stream file, CancellationToken cancellation)
    {
        try
        {
            using var zip = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
            var room = MaxBytes;
            Stream Entry(string name, long mostBytes)
            {
                // An entry gives no more bytes than it declares.
                var entry = zip.GetEntry(name) ?? throw new InvalidDataException($"it has no {name}");
                var size = Math.Max(entry.Length, entry.CompressedLength);
                room -= size <= Math.Min(room, mostBytes) ? size : throw TooLarge();
                return entry.Open();
            }

            using var manifestEntry = Entry(SnapshotManifest.Entry, MaxBytes);
            var manifest = SnapshotManifest.Read(manifestEntry);
            using var documents = Entry(SnapshotManifest.DocumentsEntry, SnapshotDocuments.MaxBytes);
            var state = StateOf(await SnapshotDocuments.ReadAsync(documents, manifest.DocumentsHash, cancellation), manifest.Version);
            foreach (var hash in BlobStore.HashesIn(state))
            {
                using var body = Entry(SnapshotManifest.BodiesFolder + hash, MaxBytes);
                await blobs.AddAsync(hash, body, cancellation);
            }

            return (manifest, state);
        }
        catch (Exception e) when (e is InvalidDataException or EndOfStreamException or NotSupportedException or ArgumentOutOfRangeException)
        {
            throw Refusal($"This is not a whole snapshot: {e.Message.TrimEnd('.')}.");
        }
    }

    // A snapshot with such a body would not load.
    private static FileStream OpenBody(BlobStore blobs, StoreState state, string hash)
    {
        string Owner() => state.Documents.First(document => document.Type == hash).Key;
        try
        {
            return blobs.Open(hash) ?? throw new IOException($"The body of '{Owner()}' is missing from {blobs.Folder}. Upload it again, or delete it.");
        }
        catch (DamagedBodyException damage)
        {
            throw damage.OfObject(Owner());
        }
    }

    private static StoreState StateOf(List<Document> documents, int version)
    {
        try
        {
            var state = StoreState.Of(documents.ConvertAll(document => Migrations.Upgrade(document, version)), IdentityProjection.Empty);

            // What follows the commit must not be the first to find a gap.
            _ = Profile.All(state).Select(profile => profile.ToCredentials(state)).ToList();
            return Tenancies.First(state) is null ? throw new InvalidOperationException("There is no tenancy.") : state;
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            throw new InvalidDataException($"its documents do not fit together ({e.Message.TrimEnd('.')})", e);
        }
    }
}
