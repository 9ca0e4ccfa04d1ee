namespace DisEmulator.Timing;

/// <summary>The time of work requests, runs, schedules and time conditions: the real time plus a shift, or a time that stands.</summary>
internal sealed class EmulatorClock(bool stands) : TimeProvider
{
    private readonly long _startTicks = System.GetUtcNow().UtcTicks;
    private long _shiftTicks;
    private Task _lastChange = Task.CompletedTask;

    public bool Stands => stands;

    public bool ShowsRealTime => !stands && Interlocked.Read(ref _shiftTicks) == 0;

    private long BaseTicks => stands ? _startTicks : System.GetUtcNow().UtcTicks;

    /// <summary>Far enough from the ends of the calendar that no sum of durations overflows.</summary>
    public static bool CanShow(DateTimeOffset time) => time.UtcDateTime.Year is >= 1970 and <= 2999;

    // Whole milliseconds, as on the wire, so that a time compares the same before and after it is stored.
    public override DateTimeOffset GetUtcNow()
    {
        var ticks = BaseTicks + Interlocked.Read(ref _shiftTicks);
        return new DateTimeOffset(ticks - (ticks % TimeSpan.TicksPerMillisecond), TimeSpan.Zero);
    }

    public void Set(DateTimeOffset time) => Interlocked.Exchange(ref _shiftTicks, time.UtcTicks - BaseTicks);

    /// <summary>Back to the real time, or for a clock that stands, to the time of the start.</summary>
    public void Reset() => Interlocked.Exchange(ref _shiftTicks, 0);

    /// <summary>Runs moves, resets and loads one after another, since each takes several transactions.</summary>
    public async Task ChangeInTurnAsync(Func<Task> change)
    {
        var done = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        await Interlocked.Exchange(ref _lastChange, done.Task);
        try
        {
            await change();
        }
        finally
        {
            done.SetResult();
        }
    }
}
