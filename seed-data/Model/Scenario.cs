namespace DisEmulator.SeedData;

/// <summary>A scenario that has been checked whole: every id is filled in, and every placeholder replaced.</summary>
internal sealed record Scenario
{
    /// <summary>A hash of what the scenario says, blind to its encoding, layout and comments.</summary>
    public required string Fingerprint { get; init; }

    public required int Seed { get; init; }

    public required IReadOnlyList<ScenarioTenancy> Tenancies { get; init; }

    /// <summary>What the cloud would accept but the author is unlikely to mean.</summary>
    public IReadOnlyList<Mistake> Warnings { get; init; } = [];
}
