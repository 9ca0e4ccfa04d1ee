namespace DisEmulator.DataIntegration.Runs.Data;

/// <summary>
/// The seam for an engine that moves rows. It is called once for a run, after every end has been resolved and found reachable,
/// and what it returns is the run's result. Nothing else in the emulator counts records.
/// </summary>
internal static class RowEngine
{
    /// <param name="run">With its parameters resolved.</param>
    /// <param name="flow">Null for a SQL task and an OCI Data Flow task.</param>
    /// <param name="ends">The sources, and then the targets.</param>
    public static RunResult Move(Run run, JsonObject? flow, IReadOnlyList<DataEnd> ends)
    {
        var (sources, targets) = (ends.Count(end => !end.IsTarget), ends.Count(end => end.IsTarget));
        run.Note(flow is null
            ? "Access was checked, but the emulator runs no SQL and no Spark, so the run moves no rows."
            : $"Access to {sources} source(s) and {targets} target(s) was checked, but the emulator moves no rows.");
        return RunResult.Success;
    }
}
