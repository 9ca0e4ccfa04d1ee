namespace DisEmulator.Policy;

/// <summary>A policy to add.</summary>
/// <param name="TenancyId">The tenancy to whose root compartment it is to be attached.</param>
/// <param name="TenancyName">That tenancy's name.</param>
/// <param name="Statements">Its statements.</param>
public sealed record PolicyFix(string TenancyId, string TenancyName, IReadOnlyList<string> Statements);
