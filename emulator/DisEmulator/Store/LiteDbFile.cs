using LiteDB;

namespace DisEmulator.Store;

/// <summary>
/// Documents in a LiteDB file, each an opaque value under its sequence. LiteDB's mapper, queries and indexes stay
/// unused: they alter text, depend on the machine's culture and do not survive Native AOT.
/// </summary>
internal sealed class LiteDbFile(string path) : IDocumentFile
{
    /// <summary>Past this size, LiteDB's log is folded into the database.</summary>
    public const long LargestLog = 16 << 20;

    private LiteDatabase? _database;
    private long _count;

    /// <summary>For a file of an earlier format: what its first commit must store before anything else. A start alone leaves it as it is.</summary>
    private List<Change>? _upgrade;

    public IReadOnlyCollection<Document> Load()
    {
        if (!File.Exists(path))
        {
            Create();
        }

        var (documents, version) = LiteDbReader.ReadAll(path);
        _count = documents.Count;
        if (version == DocumentCodec.FormatVersion)
        {
            return documents;
        }

        var upgraded = documents.ConvertAll(document => Migrations.Upgrade(document, version));
        _upgrade = [.. upgraded.Where((document, at) => !ReferenceEquals(document, documents[at])).Select(document => new Change(document, ChangeKind.Replaced))];
        return upgraded;
    }

    public void Commit(IEnumerable<Change> changes)
    {
        if (_upgrade is not null)
        {
            Upgrade(_upgrade);
        }

        Write(changes);
    }

    public void Dispose()
    {
        FoldLog();
        Close();
    }

    // The documents hold private keys. LiteDB removes an empty log when it closes, so that is made each time.
    private static LiteDatabase Open(string file)
    {
        PrivateFiles.Reserve(file);
        PrivateFiles.Reserve(LiteDbReader.LogOf(file));
        return new(new ConnectionString { Filename = file, Collation = Collation.Binary });
    }

    // The version follows the documents, so a kill in between only has the migration done again. It is read from the file, not the log.
    private void Upgrade(List<Change> changes)
    {
        Write(changes);
        try
        {
            _database ??= Open(path);
            _database.UserVersion = DocumentCodec.FormatVersion;
            _database.Checkpoint();
            _upgrade = null;
        }
        catch
        {
            Close();
            throw;
        }
    }

    private void Write(IEnumerable<Change> changes)
    {
        var isFirstFill = _count == 0;
        try
        {
            _database ??= Open(path);
            _database.BeginTrans();
            var (rows, count) = (_database.GetCollection(LiteDbRows.Collection), _count);
            foreach (var (document, kind) in changes)
            {
                count += kind switch
                {
                    ChangeKind.Added => rows.Insert([LiteDbRows.Of(document)]),
                    ChangeKind.Removed => rows.Delete(document.Sequence) ? -1 : 0,
                    _ => rows.Upsert(LiteDbRows.Of(document)) ? 1 : 0,
                };
            }

            if (count != _count)
            {
                rows.Upsert(LiteDbRows.Tally(count));
            }

            _count = _database.Commit() ? count : throw new IOException("LiteDB did not commit the transaction.");
        }
        catch
        {
            // After a failure LiteDB's engine may stay closed or hold its locks. The next commit opens a fresh one.
            Close();
            throw;
        }

        if (isFirstFill)
        {
            // Many emulators are never written to again, and LiteDB's cache would hold the whole scenario.
            Dispose();
        }
        else if (new FileInfo(LiteDbReader.LogOf(path)).Length > LargestLog)
        {
            FoldLog();
        }
    }

    // LiteDB would do this inside a commit, and report a failure of it as if the commit were lost, though it is in the log.
    private void FoldLog()
    {
        try
        {
            _database?.Checkpoint();
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            // The log still holds everything, and the next commit tries again.
            Close();
        }
    }

    private void Close()
    {
        var database = _database;
        _database = null;
        database?.Dispose();
    }

    // Made under another name first, so that a kill never leaves a file without a version.
    private void Create()
    {
        var draft = Path.ChangeExtension(path, ".new");
        File.Delete(draft);
        File.Delete(LiteDbReader.LogOf(draft));
        using (var database = Open(draft))
        {
            database.UserVersion = DocumentCodec.FormatVersion;
            database.CheckpointSize = 0;
            database.GetCollection(LiteDbRows.Collection).Insert(LiteDbRows.Tally(0));
            database.Checkpoint();
        }

        File.Delete(LiteDbReader.LogOf(path));
        File.Move(draft, path);
    }
}
