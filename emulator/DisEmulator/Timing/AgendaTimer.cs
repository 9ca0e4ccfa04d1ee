namespace DisEmulator.Timing;

/// <summary>Wakes when the next job falls due, and runs it.</summary>
internal sealed class AgendaTimer : IDisposable
{
    private static readonly TimeSpan _longestWait = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan _waitAfterFailure = TimeSpan.FromSeconds(5);

    private readonly Cloud _cloud;
    private readonly ITimer _timer;

    public AgendaTimer(Cloud cloud)
    {
        _cloud = cloud;
        _timer = cloud.Clock.CreateTimer(_ => _ = RunDueAsync(), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
        cloud.Store.Committed += Arm;
    }

    /// <summary>Sets the timer for the first job of this state.</summary>
    public void Arm(StoreState state)
    {
        if (Agenda.NextDue(state) - _cloud.Clock.GetUtcNow() is { } wait && (wait <= TimeSpan.Zero || !_cloud.Clock.Stands))
        {
            _timer.Change(TimeSpan.FromTicks(Math.Clamp(wait.Ticks, 0, _longestWait.Ticks)), Timeout.InfiniteTimeSpan);
        }
    }

    public void Dispose()
    {
        _cloud.Store.Committed -= Arm;
        _timer.Dispose();
    }

    private async Task RunDueAsync()
    {
        try
        {
            await _cloud.Store.WriteAsync(transaction => Agenda.RunDue(new Work(_cloud, "") { Transaction = transaction }, transaction.Now));
        }
        catch (ObjectDisposedException)
        {
            // The emulator is stopping; the jobs stay stored.
        }
        catch (Exception e)
        {
            _cloud.Log.Failure("Work that fell due could not be done", e);
            _timer.Change(_waitAfterFailure, Timeout.InfiniteTimeSpan);
        }
    }
}
