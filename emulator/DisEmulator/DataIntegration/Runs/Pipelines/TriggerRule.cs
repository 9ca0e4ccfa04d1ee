namespace DisEmulator.DataIntegration.Runs.Pipelines;

/// <summary>What has come along a link into a step.</summary>
internal enum Arrival
{
    Pending,
    Succeeded,

    /// <summary>The step failed, or was skipped because one before it did.</summary>
    Failed,

    /// <summary>The step was skipped although nothing failed, as one that handles failures is.</summary>
    NotNeeded,

    /// <summary>A decision went another way.</summary>
    NotTaken,
}

internal enum Verdict
{
    Wait,
    Run,
    Skip,
    Ignore,
}

/// <summary>Whether a step runs, given what has come along its links. Branches that were not taken or not needed do not count.</summary>
internal static class TriggerRule
{
    public static Verdict Judge(string? rule, IReadOnlyCollection<Arrival> arrivals)
    {
        var (succeeded, failed) = (arrivals.Contains(Arrival.Succeeded), arrivals.Contains(Arrival.Failed));
        return rule switch
        {
            _ when arrivals.Count == 0 => Verdict.Run,
            "ONE_SUCCESS" when succeeded => Verdict.Run,
            "ONE_FAILED" when failed => Verdict.Run,
            _ when arrivals.Contains(Arrival.Pending) => Verdict.Wait,
            _ when arrivals.All(arrival => arrival == Arrival.NotTaken) => Verdict.Ignore,
            "ALL_COMPLETE" => Verdict.Run,
            "ALL_FAILED" when failed && !succeeded => Verdict.Run,
            null or "ALL_SUCCESS" when succeeded && !failed => Verdict.Run,
            _ => Verdict.Skip,
        };
    }

    /// <summary>Whether the end's rule makes the pipeline a success, once nothing is pending.</summary>
    public static bool IsSuccess(string? rule, IReadOnlyCollection<Arrival> arrivals) =>
        rule is null or "ALL_SUCCESS" ? !arrivals.Contains(Arrival.Failed) : rule == "ALL_COMPLETE" || Judge(rule, arrivals) == Verdict.Run;
}
