namespace DisEmulator.ObjectStorage.Blobs;

/// <summary>A body that has just been stored. Its file is kept until this is disposed, so dispose it after the commit that refers to it.</summary>
internal sealed class Blob(BlobStore store, string hash, long size, string md5) : IDisposable
{
    private int _isDisposed;

    /// <summary>SHA-256, in lower-case hex.</summary>
    public string Hash => hash;

    public long Size => size;

    /// <summary>In Base64.</summary>
    public string Md5 => md5;

    public void Dispose()
    {
        if (Interlocked.Exchange(ref _isDisposed, 1) == 0)
        {
            store.Release(hash);
        }
    }
}
