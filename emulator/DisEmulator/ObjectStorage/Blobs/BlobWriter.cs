using System.Security.Cryptography;
using DisEmulator.Store;

namespace DisEmulator.ObjectStorage.Blobs;

/// <summary>Takes in a body and hashes it on the way to its file. Unless it is finished, it leaves nothing behind.</summary>
internal sealed class BlobWriter(BlobStore store, string draft, Checksum? checksum) : OneWayStream
{
    private readonly FileStream _file = PrivateFiles.CreateNew(draft);
    private readonly IncrementalHash _sha256 = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
    private readonly IncrementalHash _md5 = IncrementalHash.CreateHash(HashAlgorithmName.MD5);

    public override bool CanWrite => true;

    public long Size { get; private set; }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        Digest(buffer);
        _file.Write(buffer);
    }

    public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
    {
        Digest(buffer.Span);
        return _file.WriteAsync(buffer, cancellationToken);
    }

    public Blob Finish()
    {
        _file.Dispose();
        var hash = Convert.ToHexStringLower(_sha256.GetHashAndReset());
        store.Keep(draft, hash);
        return new Blob(store, hash, Size, Convert.ToBase64String(_md5.GetHashAndReset()));
    }

    protected override void Dispose(bool disposing)
    {
        try
        {
            _sha256.Dispose();
            _md5.Dispose();
            _file.Dispose();
        }
        finally
        {
            File.Delete(draft);
            base.Dispose(disposing);
        }
    }

    private void Digest(ReadOnlySpan<byte> bytes)
    {
        Size += bytes.Length;
        _sha256.AppendData(bytes);
        _md5.AppendData(bytes);
        checksum?.Append(bytes);
    }
}
