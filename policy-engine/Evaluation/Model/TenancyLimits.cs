namespace DisEmulator.Policy;

/// <summary>The limits of one tenancy. Each is the cloud's usual one, unless it has been raised for this tenancy.</summary>
public sealed record TenancyLimits
{
    /// <summary>Those of a new tenancy.</summary>
    public static TenancyLimits Usual { get; } = new();

    /// <summary>Compartments below the root.</summary>
    public int Compartments { get; init; } = PolicyLimits.CompartmentsPerTenancy;

    /// <summary>Policies.</summary>
    public int Policies { get; init; } = PolicyLimits.PoliciesPerTenancy;

    /// <summary>Statements in one policy.</summary>
    public int StatementsPerPolicy { get; init; } = PolicyLimits.StatementsPerPolicy;

    /// <summary>Statements along one path from the root to a leaf compartment.</summary>
    public int StatementsPerPath { get; init; } = PolicyLimits.StatementsPerPath;

    /// <summary>Dynamic groups in one identity domain.</summary>
    public int DynamicGroups { get; init; } = 50;

    /// <summary>Network sources.</summary>
    public int NetworkSources { get; init; } = 10;
}
