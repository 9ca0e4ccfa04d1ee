using System.Buffers.Binary;
using LiteDB;

namespace DisEmulator.Store;

/// <summary>
/// Documents in a LiteDB file, each an opaque value under its sequence. LiteDB's mapper, queries and indexes stay
/// unused: they alter text, depend on the machine's culture and do not survive Native AOT.
/// </summary>
internal sealed class LiteDbFile(string path) : IDocumentFile
{
    private const string Collection = "documents";
    private const string Payload = "v";
    private const int PageSize = 8192;
    private const int SignatureOffset = 32;
    private const int UserVersionOffset = 76;

    private LiteDatabase? _database;

    private static ReadOnlySpan<byte> Signature => "** This is a LiteDB file **"u8;

    private LiteDatabase Database => _database ??= Open(path);

    public IReadOnlyCollection<Document> Load()
    {
        if (!File.Exists(path))
        {
            Create();
        }

        CheckHeader();
        try
        {
            HashSet<string> shared = [];
            return [.. Database.GetCollection(Collection).FindAll().Select(row => DocumentCodec.Decode(row[Payload].AsBinary, shared))];
        }
        catch (Exception e) when (e is not (UnauthorizedAccessException or OutOfMemoryException))
        {
            throw Damaged(e.Message);
        }
    }

    public void Commit(IEnumerable<Change> changes)
    {
        try
        {
            Database.BeginTrans();
            var rows = Database.GetCollection(Collection);
            foreach (var (document, kind) in changes)
            {
                if (kind == ChangeKind.Removed)
                {
                    rows.Delete(document.Sequence);
                }
                else
                {
                    rows.Upsert(new BsonDocument { ["_id"] = document.Sequence, [Payload] = DocumentCodec.Encode(document) });
                }
            }

            if (!Database.Commit())
            {
                throw new IOException("LiteDB did not commit the transaction.");
            }
        }
        catch
        {
            // After a failure LiteDB's engine may stay closed or hold its locks. The next commit opens a fresh one.
            Dispose();
            throw;
        }
    }

    public void Dispose()
    {
        var database = _database;
        _database = null;
        database?.Dispose();
    }

    private static LiteDatabase Open(string file) => new(new ConnectionString { Filename = file, Collation = Collation.Binary });

    // Made under another name first, so that a kill never leaves a file without a version.
    private void Create()
    {
        var draft = Path.ChangeExtension(path, ".new");
        File.Delete(draft);
        File.Delete(LogOf(draft));
        using (var database = Open(draft))
        {
            database.UserVersion = DocumentCodec.FormatVersion;
            database.Checkpoint();
        }

        File.Delete(LogOf(path));
        File.Move(draft, path);
    }

    private static string LogOf(string file) => $"{Path.ChangeExtension(file, null)}-log{Path.GetExtension(file)}";

    // Read without LiteDB, which repairs and crops a file as it opens it.
    private void CheckHeader()
    {
        using var file = File.OpenRead(path);
        var header = new byte[PageSize];
        if (file.ReadAtLeast(header, PageSize, throwOnEndOfStream: false) < PageSize || !header.AsSpan(SignatureOffset).StartsWith(Signature))
        {
            throw Damaged("it does not start as a database does");
        }

        var version = BinaryPrimitives.ReadInt32LittleEndian(header.AsSpan(UserVersionOffset));
        if (version > DocumentCodec.FormatVersion)
        {
            throw new EmulatorException(
                $"{path} has format version {version}, and this release reads up to {DocumentCodec.FormatVersion}. "
                + "Upgrade dis-emulator, or choose another --data-dir.");
        }

        if (version < 1 || (file.Length % PageSize != 0 && !File.Exists(LogOf(path))))
        {
            throw Damaged(version < 1 ? "it has no format version" : "it is cut short");
        }
    }

    private EmulatorException Damaged(string cause) =>
        new($"{path} is damaged ({cause.ReplaceLineEndings(" ")}). Restore a copy, move it away to start afresh, or choose another --data-dir.");
}
