namespace DisEmulator.SeedData;

// Defined tags are keyed "namespace.key" throughout. The root compartment's id is the tenancy's.

/// <summary>A compartment; its path runs from the root, as in <c>data:dev</c>.</summary>
internal sealed record ScenarioCompartment(
    string Id, string Name, string ParentId, string Path, string Description, IReadOnlyDictionary<string, string> DefinedTags);

internal sealed record ScenarioGroup(string Id, string Name, string Description, IReadOnlyDictionary<string, string> DefinedTags);

internal sealed record ScenarioDynamicGroup(
    string Id, string Name, string Description, string MatchingRule, IReadOnlyDictionary<string, string> DefinedTags);

/// <summary>A network source; each address is one IP address or a CIDR block.</summary>
internal sealed record ScenarioNetworkSource(string Id, string Name, IReadOnlyList<string> Addresses);

/// <summary>A user; the public key, if they bring one, is an RSA key in PEM.</summary>
internal sealed record ScenarioUser(string Id, string Name, string Description, IReadOnlyList<string> GroupIds, string? PublicKey);

internal sealed record ScenarioPolicy(string Id, string Name, string Description, string CompartmentId, IReadOnlyList<string> Statements);
