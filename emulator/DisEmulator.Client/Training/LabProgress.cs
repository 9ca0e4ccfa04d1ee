namespace DisEmulator;

/// <summary>How far a learner has come in one lab.</summary>
internal sealed record LabProgress
{
    internal const string New = "new";
    internal const string Started = "started";
    internal const string Passed = "passed";

    /// <summary>"new", "started" or "passed". A lab that has been passed stays so.</summary>
    public string Status { get; init; } = New;

    /// <summary>How often it was checked.</summary>
    public int Attempts { get; init; }

    /// <summary>How many checks passed the last time.</summary>
    public int ChecksPassed { get; init; }

    /// <summary>How many checks there were the last time.</summary>
    public int ChecksTotal { get; init; }

    /// <summary>Whether the learner asked for the model answer.</summary>
    public bool SawAnswer { get; init; }

    /// <summary>When it was first started.</summary>
    public DateTimeOffset? StartedAt { get; init; }

    /// <summary>When it was first passed.</summary>
    public DateTimeOffset? PassedAt { get; init; }
}
