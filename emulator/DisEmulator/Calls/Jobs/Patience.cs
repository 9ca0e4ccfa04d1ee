namespace DisEmulator.Calls.Jobs;

/// <summary>How long others wait for one piece of long work, counted from its start.</summary>
/// <param name="Answer">At the instant pace: the answer to the call that set it going, so that the client's next call finds it done.</param>
/// <param name="Read">At the instant pace: a read in its tenancy.</param>
/// <param name="Clock">A move of the clock.</param>
internal sealed record Patience(TimeSpan Answer, TimeSpan Read, TimeSpan Clock)
{
    public static TimeSpan ToTheEnd => TimeSpan.MaxValue;
}
