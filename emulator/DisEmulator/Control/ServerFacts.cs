namespace DisEmulator.Control;

/// <summary>How the server was started, as far as its own API tells or warns of it.</summary>
internal sealed record ServerFacts(Mode Mode, Auth Auth, Pace Pace, bool NeedsToken, bool IsOnLoopback);
