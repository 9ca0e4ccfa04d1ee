namespace DisEmulator.Timing;

/// <summary>The time of work requests, runs, schedules and time conditions: the real time plus a shift, or a time that stands.</summary>
internal sealed class EmulatorClock(bool stands) : TimeProvider
{
    private readonly long _startTicks = System.GetUtcNow().UtcTicks;
    private long _shiftTicks;

    public bool Stands => stands;

    private long BaseTicks => stands ? _startTicks : System.GetUtcNow().UtcTicks;

    // Whole milliseconds, as on the wire, so that a time compares the same before and after it is stored.
    public override DateTimeOffset GetUtcNow()
    {
        var ticks = BaseTicks + Interlocked.Read(ref _shiftTicks);
        return new DateTimeOffset(ticks - (ticks % TimeSpan.TicksPerMillisecond), TimeSpan.Zero);
    }

    public void Set(DateTimeOffset time) => Interlocked.Exchange(ref _shiftTicks, time.UtcTicks - BaseTicks);
}
