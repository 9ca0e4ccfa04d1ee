using System.Buffers.Binary;
using LiteDB;
using LiteDB.Engine;

namespace DisEmulator.Store;

/// <summary>Reads a whole database and cannot write to it. Given a path, LiteDB would crop and mark a file that it finds damaged.</summary>
internal static class LiteDbReader
{
    private const int PageSize = 8192;
    private const int SignatureOffset = 32;
    private const int UserVersionOffset = 76;
    private const int RowsInBatch = 2000;

    private static ReadOnlySpan<byte> Signature => "** This is a LiteDB file **"u8;

    public static string LogOf(string file) => $"{Path.ChangeExtension(file, null)}-log{Path.GetExtension(file)}";

    /// <exception cref="EmulatorException">It is damaged, or from a newer release.</exception>
    public static (List<Document> Documents, int Version) ReadAll(string path)
    {
        using var data = new WholePages(path);
        using Stream log = File.Exists(LogOf(path)) ? new WholePages(LogOf(path)) : new MemoryStream();
        var version = VersionOf(data, path);
        try
        {
            using var engine = new LiteEngine(new EngineSettings { DataStream = data, LogStream = log, ReadOnly = true });
            return (LiteDbRows.Read(RowsOf(engine)), version);
        }
        catch (Exception e)
        {
            throw Damaged(path, e is InvalidDataException ? e.Message : "its pages do not fit together");
        }
    }

    // In batches, because LiteDB holds every page that a query has read until the query ends.
    private static IEnumerable<BsonDocument> RowsOf(LiteEngine engine)
    {
        for (var (count, last) = (RowsInBatch, (BsonValue?)null); count == RowsInBatch;)
        {
            var query = new Query { Limit = RowsInBatch };
            if (last is not null)
            {
                query.Where.Add(BsonExpression.Create("_id > @0", last));
            }

            using var rows = engine.Query(LiteDbRows.Collection, query);
            for (count = 0; rows.Read(); count++)
            {
                last = rows.Current["_id"];
                yield return rows.Current.AsDocument;
            }
        }
    }

    private static int VersionOf(Stream file, string path)
    {
        var header = new byte[PageSize];
        if (file.ReadAtLeast(header, PageSize, throwOnEndOfStream: false) < PageSize || !header.AsSpan(SignatureOffset).StartsWith(Signature))
        {
            throw Damaged(path, "it does not start as a database does");
        }

        var version = BinaryPrimitives.ReadInt32LittleEndian(header.AsSpan(UserVersionOffset));
        if (version > DocumentCodec.FormatVersion)
        {
            throw new EmulatorException(
                $"{path} has format version {version}, and this release reads up to {DocumentCodec.FormatVersion}. "
                + "Upgrade dis-emulator, or choose another --data-dir.");
        }

        return version >= 1 ? version : throw Damaged(path, "it has no format version");
    }

    private static EmulatorException Damaged(string path, string cause) =>
        new($"{path} is damaged ({cause.ReplaceLineEndings(" ")}). Restore a copy, move it away to start afresh, or choose another --data-dir.");

    /// <summary>A file without the part of a page that a kill or a full disk may have left at its end.</summary>
    private sealed class WholePages(string path) : FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read, bufferSize: 0)
    {
        public override long Length => base.Length / PageSize * PageSize;
    }
}
