namespace DisEmulator.SeedData;

internal sealed record ScenarioTagNamespace(
    string Id, string Name, string Description, string CompartmentId, bool IsRetired, IReadOnlyList<ScenarioTag> Tags);

/// <summary>A tag key. With no <paramref name="Values"/>, it takes any value.</summary>
internal sealed record ScenarioTag(string Id, string Name, string Description, bool IsRetired, bool IsCostTracking, IReadOnlyList<string> Values);

/// <summary>A tag that every new resource in the compartment gets. If it is required, the resource's creator must give the value.</summary>
internal sealed record ScenarioTagDefault(string Id, string CompartmentId, string TagId, string Value, bool IsRequired);
