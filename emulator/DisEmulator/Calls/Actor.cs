namespace DisEmulator.Calls;

/// <summary>
/// Whose work it is: a client's, the console's, a scenario's or a lab check's. They run the same handlers, and differ only in this.
/// </summary>
/// <param name="Mode">Whether a refusal stops it.</param>
/// <param name="Pace">How long its states last.</param>
/// <param name="Decisions">Where its decisions go.</param>
/// <param name="Log">Where its notes and warnings go.</param>
internal sealed record Actor(Mode Mode, Pace Pace, IDecisionSink Decisions, ServerLog Log);
