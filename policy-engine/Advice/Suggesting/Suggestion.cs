namespace DisEmulator.Policy;

/// <summary>The policy that a principal's requests need.</summary>
/// <param name="Statements">One policy for the root compartment of the principal's own tenancy.</param>
/// <param name="OtherTenancies">What each tenancy that it reached into must add.</param>
/// <param name="Notes">Sentences on what was left out or widened. They are safe to print.</param>
public sealed record Suggestion(IReadOnlyList<string> Statements, IReadOnlyList<TenancySuggestion> OtherTenancies, IReadOnlyList<string> Notes);

/// <summary>One policy for the root compartment of another tenancy.</summary>
/// <param name="TenancyId">That tenancy's OCID.</param>
/// <param name="TenancyName">Its name.</param>
/// <param name="Statements">The statements that admit the principal.</param>
public sealed record TenancySuggestion(string TenancyId, string TenancyName, IReadOnlyList<string> Statements);
