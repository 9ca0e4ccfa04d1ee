using DisEmulator.Store;
using DisEmulator.Timing;

namespace DisEmulator.Calls.Jobs;

/// <summary>Wakes when the next job falls due, and runs it.</summary>
internal sealed class AgendaTimer : IDisposable
{
    private static readonly TimeSpan _longestWait = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan _waitAfterFailure = TimeSpan.FromSeconds(5);

    private readonly DocumentStore _store;
    private readonly EmulatorClock _clock;
    private readonly ITimer _timer;

    public AgendaTimer(DocumentStore store, EmulatorClock clock, JobRunner jobs, Actor actor)
    {
        (_store, _clock) = (store, clock);
        _timer = clock.CreateTimer(_ => _ = RunDueAsync(jobs, actor), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
        store.Committed += Arm;
    }

    /// <summary>Sets the timer for the first job of this state.</summary>
    public void Arm(StoreState state)
    {
        if (Agenda.NextDue(state) - _clock.GetUtcNow() is { } wait && (wait <= TimeSpan.Zero || !_clock.Stands))
        {
            _timer.Change(TimeSpan.FromTicks(Math.Clamp(wait.Ticks, 0, _longestWait.Ticks)), Timeout.InfiniteTimeSpan);
        }
    }

    public void Dispose()
    {
        _store.Committed -= Arm;
        _timer.Dispose();
    }

    private async Task RunDueAsync(JobRunner jobs, Actor actor)
    {
        try
        {
            await _store.WriteAsync(transaction => jobs.RunDue(new Work(actor, "") { Transaction = transaction }, transaction.Now));
        }
        catch (ObjectDisposedException)
        {
            // The emulator is stopping; the jobs stay stored.
        }
        catch (Exception e)
        {
            actor.Log.Failure("Work that fell due could not be done", e);
            _timer.Change(_waitAfterFailure, Timeout.InfiniteTimeSpan);
        }
    }
}
