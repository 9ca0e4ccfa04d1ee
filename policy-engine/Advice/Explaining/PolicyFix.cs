namespace DisEmulator.Policy;

/// <summary>A policy to add.</summary>
/// <param name="TenancyId">The tenancy to whose root compartment it is to be attached.</param>
/// <param name="TenancyName">That tenancy's name.</param>
/// <param name="Statements">Its statements.</param>
public sealed record PolicyFix(string TenancyId, string TenancyName, IReadOnlyList<string> Statements)
{
    /// <summary>One policy for each tenancy, which together give all these refused requests what they lack. They do not lift a deny.</summary>
    public static IReadOnlyList<PolicyFix> ForAll(IEnumerable<Explanation> refusals) => [.. FixWriter.ForAll(refusals)];
}
