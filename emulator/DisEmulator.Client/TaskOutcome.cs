namespace DisEmulator;

/// <summary>Scripts how the runs of a task end.</summary>
public sealed class TaskOutcome
{
    /// <summary>The task's identifier.</summary>
    public required string Task { get; init; }

    /// <summary>"SUCCESS", "ERROR" or "TERMINATED". Null is "ERROR" if there is an error message, and else "SUCCESS".</summary>
    public string? Status { get; init; }

    /// <summary>How many runs end so. Null goes on until outcomes are cleared.</summary>
    public int? Times { get; init; }

    /// <summary>The run's <c>errorMessage</c>.</summary>
    public string? ErrorMessage { get; init; }

    /// <summary>How long the run stays RUNNING on the emulator's clock.</summary>
    public TimeSpan? Duration { get; init; }

    /// <summary>The run's <c>recordsWritten</c>.</summary>
    public long? RecordsWritten { get; init; }

    /// <summary>The run's outputs, by name.</summary>
    public IReadOnlyDictionary<string, string>? Outputs { get; init; }
}
