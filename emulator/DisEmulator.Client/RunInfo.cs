namespace DisEmulator;

/// <summary>What the cloud does not tell of a task run.</summary>
public sealed record RunInfo
{
    /// <summary>Such as "SUCCESS".</summary>
    public required string Status { get; init; }

    /// <summary>Null unless the run failed or was cut short.</summary>
    public string? ErrorMessage { get; init; }

    /// <summary>Whether the run read its sources and committed its targets.</summary>
    public required bool RowsMoved { get; init; }

    /// <summary>Why it did not.</summary>
    public string? Reason { get; init; }

    /// <summary>The operator that the error names.</summary>
    public string? FailedOperator { get; init; }

    /// <summary>The rows out of each operator.</summary>
    public required IReadOnlyList<OperatorInfo> Operators { get; init; }

    /// <summary>The objects that got rows.</summary>
    public required IReadOnlyList<WrittenFile> Files { get; init; }

    /// <summary>What the policies refused it, and the runs of its steps.</summary>
    public IReadOnlyList<RefusalInfo> Refusals { get => field ?? []; init; }

    /// <summary>What a new run like it would lack under the present policies; null if nothing.</summary>
    public FixInfo? Fix { get; init; }

    /// <summary>The run's log, which also says what was simulated or may have been misread.</summary>
    public required IReadOnlyList<string> Log { get; init; }
}

/// <summary>The rows that left an operator. A split has an entry for each linked port.</summary>
public sealed record OperatorInfo
{
    /// <summary>The operator's identifier.</summary>
    public required string Name { get; init; }

    /// <summary>Null but for a split.</summary>
    public string? Port { get; init; }

    /// <summary>How many left it.</summary>
    public required long Rows { get; init; }
}

/// <summary>An object that a run wrote.</summary>
public sealed record WrittenFile
{
    /// <summary>Its bucket's namespace.</summary>
    public required string Namespace { get; init; }

    /// <summary>Its bucket's name.</summary>
    public required string Bucket { get; init; }

    /// <summary>Its own name.</summary>
    public required string Name { get; init; }

    /// <summary>The rows that the run gave it.</summary>
    public required long Rows { get; init; }
}
