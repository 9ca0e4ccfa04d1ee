namespace DisEmulator.SeedData;

/// <summary>A subnet. It carries no traffic: only the right to use it matters.</summary>
internal sealed record ScenarioSubnet(string Id, string Name, string CompartmentId);
