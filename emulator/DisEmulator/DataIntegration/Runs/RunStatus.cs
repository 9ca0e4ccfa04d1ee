namespace DisEmulator.DataIntegration.Runs;

/// <summary>The states of a run, and the two more that a pipeline's step can have.</summary>
internal static class RunStatus
{
    public const string NotStarted = "NOT_STARTED";
    public const string Queued = "QUEUED";
    public const string Running = "RUNNING";
    public const string Terminating = "TERMINATING";
    public const string Terminated = "TERMINATED";
    public const string Success = "SUCCESS";
    public const string Error = "ERROR";

    /// <summary>The step's trigger rule was not met.</summary>
    public const string Skipped = "SKIPPED";

    /// <summary>The step is on a branch that a decision did not take.</summary>
    public const string Ignored = "IGNORED";

    public static bool IsOver(string? status) => status is Success or Error or Terminated or Skipped or Ignored;
}
