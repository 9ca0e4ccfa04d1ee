namespace DisEmulator.Cli.Serving;

/// <summary>Gives memory back to the system once a burst of work is over. An idle process would otherwise never collect its garbage.</summary>
internal sealed class IdleTrim : IDisposable
{
    private const long LeastGrowth = 96 << 20;
    private const long AllocatedWhileIdle = 256 << 10;

    private static readonly TimeSpan _interval = TimeSpan.FromSeconds(1);

    private readonly Timer _timer;
    private long _allocated;
    private long _afterLastTrim = Committed;

    public IdleTrim() => _timer = new Timer(_ => Look(), null, _interval, _interval);

    private static long Committed => GC.GetGCMemoryInfo().TotalCommittedBytes;

    public static void Now() => GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);

    public void Dispose() => _timer.Dispose();

    private void Look()
    {
        var before = _allocated;
        _allocated = GC.GetTotalAllocatedBytes();
        if (_allocated - before < AllocatedWhileIdle && Committed - _afterLastTrim > LeastGrowth)
        {
            Now();
            _afterLastTrim = Committed;
        }
    }
}
