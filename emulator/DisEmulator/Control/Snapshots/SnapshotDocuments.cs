using System.Buffers;
using System.IO.Pipelines;
using System.Security.Cryptography;
using DisEmulator.Store;

namespace DisEmulator.Control.Snapshots;

/// <summary>A snapshot's documents, one to a line.</summary>
internal static class SnapshotDocuments
{
    /// <summary>They are all held in memory, and a small zip can unpack to any size.</summary>
    public const long MaxBytes = 2L << 30;

    private const int MaxLineBytes = Transaction.MaxDocumentBytes + (1 << 20);

    /// <returns>The SHA-256 of what was written.</returns>
    public static string Write(StoreState state, Stream entry)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        long size = 0;
        foreach (var document in state.Documents.OrderBy(document => document.Sequence))
        {
            byte[] line = [.. DocumentCodec.Encode(document), (byte)'\n'];
            size += size + line.Length <= MaxBytes ? line.Length : throw SnapshotFile.TooLarge();
            hash.AppendData(line);
            entry.Write(line);
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }

    /// <exception cref="InvalidDataException">They are not what was written.</exception>
    public static async Task<List<Document>> ReadAsync(Stream entry, string expectedHash, CancellationToken cancellation)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var reader = PipeReader.Create(entry, new StreamPipeReaderOptions(bufferSize: 1 << 20));
        List<Document> documents = [];
        HashSet<string> shared = [];
        for (var isAtEnd = false; !isAtEnd;)
        {
            var read = await reader.ReadAsync(cancellation);
            var rest = read.Buffer;
            while (rest.PositionOf((byte)'\n') is { } end)
            {
                var line = rest.Slice(0, rest.GetPosition(1, end)).ToArray();
                hash.AppendData(line);
                documents.Add(Next(documents, DocumentCodec.Decode(line, shared)));
                rest = rest.Slice(line.Length);
            }

            isAtEnd = read.IsCompleted;
            if (rest.Length > (isAtEnd ? 0 : MaxLineBytes))
            {
                throw new InvalidDataException("a document is cut short, or longer than any that the emulator writes");
            }

            reader.AdvanceTo(rest.Start, rest.End);
        }

        await reader.CompleteAsync();
        return Convert.ToHexStringLower(hash.GetHashAndReset()) == expectedHash ? documents : throw new InvalidDataException("its documents do not match their checksum");
    }

    // The database stores a document under its sequence, so two with one would lose the first at the next start.
    private static Document Next(List<Document> earlier, Document document) =>
        document.Sequence > (earlier is [.., var last] ? last.Sequence : 0) && document.Sequence < long.MaxValue / 2
            ? document
            : throw new InvalidDataException("its documents are out of order");
}
