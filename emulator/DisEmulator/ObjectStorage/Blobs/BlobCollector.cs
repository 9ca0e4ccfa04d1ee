using DisEmulator.Calls;
using DisEmulator.Store;

namespace DisEmulator.ObjectStorage.Blobs;

/// <summary>Sweeps away unused bodies a little after a change, so that a burst of changes costs one sweep.</summary>
internal sealed class BlobCollector : IDisposable
{
    private static readonly TimeSpan _delay = TimeSpan.FromSeconds(10);

    private readonly DocumentStore _store;
    private readonly BlobStore _blobs;
    private readonly Func<IEnumerable<string>> _alsoKept;
    private readonly ITimer _timer;
    private int _isPlanned = 1;

    /// <param name="store">Its bodies are kept.</param>
    /// <param name="blobs">What is swept.</param>
    /// <param name="alsoKept">Gives the hashes of the bodies that a reset would bring back.</param>
    /// <param name="log">Told when a file cannot be deleted.</param>
    public BlobCollector(DocumentStore store, BlobStore blobs, Func<IEnumerable<string>> alsoKept, ServerLog log)
    {
        (_store, _blobs, _alsoKept) = (store, blobs, alsoKept);

        // By the real clock: disk space is wanted back also while the emulator's clock stands.
        _timer = TimeProvider.System.CreateTimer(_ => CollectWhenDue(log), null, _delay, Timeout.InfiniteTimeSpan);
        store.Committed += _ => Plan();
        blobs.Released += Plan;
    }

    public void Collect() => _blobs.Sweep(() => [.. BlobStore.HashesIn(_store.State), .. _alsoKept()]);

    public void Dispose() => _timer.Dispose();

    private void Plan()
    {
        if (Interlocked.Exchange(ref _isPlanned, 1) == 0)
        {
            _timer.Change(_delay, Timeout.InfiniteTimeSpan);
        }
    }

    private void CollectWhenDue(ServerLog log)
    {
        Volatile.Write(ref _isPlanned, 0);
        try
        {
            Collect();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            log.Warning($"Unused object bodies could not be deleted: {e.Message}");
        }
    }
}
