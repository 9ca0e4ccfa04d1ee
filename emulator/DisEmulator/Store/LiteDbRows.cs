using System.IO.Hashing;
using LiteDB;

namespace DisEmulator.Store;

/// <summary>The rows of the database. LiteDB has no checksums, so each row has its own, and one row counts the others.</summary>
internal static class LiteDbRows
{
    public const string Collection = "documents";

    private const long TallyId = 0;

    public static BsonDocument Of(Document document)
    {
        var line = DocumentCodec.Encode(document);
        return new BsonDocument { ["_id"] = document.Sequence, ["v"] = line, ["crc"] = (int)Crc32.HashToUInt32(line) };
    }

    public static BsonDocument Tally(long count) => new() { ["_id"] = TallyId, ["count"] = count };

    /// <exception cref="InvalidDataException">A row is altered or missing.</exception>
    public static List<Document> Read(IEnumerable<BsonDocument> rows)
    {
        List<Document> documents = [];
        HashSet<string> shared = [];
        var (previous, count) = (-1L, -1L);
        foreach (var row in rows)
        {
            // Rows come in the order of their ids, so this also ends a loop in a damaged index.
            var id = row["_id"].AsInt64;
            previous = id > previous ? id : throw new InvalidDataException("its objects are out of order");
            if (id == TallyId)
            {
                count = row["count"].AsInt64;
                continue;
            }

            var line = row["v"].AsBinary;
            documents.Add(row["crc"].AsInt32 == (int)Crc32.HashToUInt32(line) && DocumentCodec.Decode(line, shared) is var read && read.Sequence == id
                ? read
                : throw new InvalidDataException("an object does not match its checksum"));
        }

        return documents.Count == count ? documents : throw new InvalidDataException("some of its objects are missing");
    }
}
