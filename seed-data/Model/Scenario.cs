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

    /// <summary>Those of the first tenancy's policies that came from an <see cref="AddedPolicy"/>; null if none was given.</summary>
    public IReadOnlyList<ScenarioPolicy>? AddedPolicies { get; init; }

    public string FingerprintWithoutAdded() =>
        ScenarioFingerprint.Of(Seed, Tenancies.Select(tenancy => tenancy with { Policies = [.. tenancy.Policies.Except(AddedPolicies ?? [])] }));
}
