namespace DisEmulator.DataIntegration.Runs;

/// <summary>What a call, a schedule or a pipeline asks to have run.</summary>
/// <param name="TaskKey">Of a task that is published in the application.</param>
/// <param name="RequestId">What the run's decisions are logged under.</param>
internal sealed record RunRequest(string TaskKey, string RequestId)
{
    /// <summary>Parameter values by name, each with <c>simpleValue</c> or <c>rootObjectValue</c>.</summary>
    public JsonObject? Bindings { get; init; }

    /// <summary>The task schedule that starts it, as the run shows it.</summary>
    public JsonObject? TaskSchedule { get; init; }

    public int RetryAttempt { get; init; }

    /// <summary>Further members of the run, such as <c>name</c> or <c>expectedDuration</c>.</summary>
    public JsonObject? Members { get; init; }

    /// <summary>
    /// A type of job that is planned for the run when it ends. Its payload has <c>status</c>, <c>taskScheduleKey</c> and <c>retryAttempt</c>.
    /// </summary>
    public string? EndJob { get; init; }

    /// <summary>Chosen by a scenario.</summary>
    public string? Key { get; init; }

    /// <summary>Set if another run starts this one.</summary>
    public RunOrigin? Origin { get; init; }

    /// <summary>What the starter keeps with the run, and the API never shows.</summary>
    public JsonObject? Hidden { get; init; }
}
