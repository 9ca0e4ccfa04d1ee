namespace DisEmulator;

/// <summary>Makes calls fail or wait. Set at least one of <see cref="Status"/>, <see cref="Drop"/> and <see cref="Delay"/>.</summary>
public sealed class Fault
{
    /// <summary>Such as "CreateProject". Null strikes every operation.</summary>
    public string? Operation { get; init; }

    /// <summary>Such as "dana". Null strikes every caller.</summary>
    public string? Principal { get; init; }

    /// <summary>The status of the error, from 400 to 599.</summary>
    public int? Status { get; init; }

    /// <summary>Closes the connection without an answer.</summary>
    public bool Drop { get; init; }

    /// <summary>Real time to wait, whatever the pace.</summary>
    public TimeSpan? Delay { get; init; }

    /// <summary>Strikes once the work is done, so that only a retry token keeps a retry from doing it twice.</summary>
    public bool After { get; init; }

    /// <summary>How many calls it strikes. Null goes on until faults are cleared.</summary>
    public int? Times { get; init; }

    /// <summary>The chance, from 0 to 1, that it strikes a call that matches. Null is 1.</summary>
    public double? Probability { get; init; }
}
