namespace DisEmulator.ObjectStorage.Blobs;

/// <summary>Sweeps away unused bodies a little after a change, so that a burst of changes costs one sweep.</summary>
internal sealed class BlobCollector : IDisposable
{
    private static readonly TimeSpan _delay = TimeSpan.FromSeconds(10);

    private readonly Cloud _cloud;
    private readonly ITimer _timer;
    private int _isPlanned = 1;

    public BlobCollector(Cloud cloud)
    {
        _cloud = cloud;

        // By the real clock: disk space is wanted back also while the emulator's clock stands.
        _timer = TimeProvider.System.CreateTimer(_ => CollectWhenDue(), null, _delay, Timeout.InfiniteTimeSpan);
        cloud.Store.Committed += _ => Plan();
        cloud.Blobs.Released += Plan;
    }

    /// <summary>Keeps what is stored, and what a reset would bring back.</summary>
    public static void Collect(Cloud cloud) => cloud.Blobs.Sweep(() =>
    {
        var hashes = BlobStore.HashesIn(cloud.Store.State);
        hashes.UnionWith(cloud.Seeder.Bodies());
        return hashes;
    });

    public void Dispose() => _timer.Dispose();

    private void Plan()
    {
        if (Interlocked.Exchange(ref _isPlanned, 1) == 0)
        {
            _timer.Change(_delay, Timeout.InfiniteTimeSpan);
        }
    }

    private void CollectWhenDue()
    {
        Volatile.Write(ref _isPlanned, 0);
        try
        {
            Collect(_cloud);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            _cloud.Log.Warning($"Unused object bodies could not be deleted: {e.Message}");
        }
    }
}
