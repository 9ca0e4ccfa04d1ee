namespace DisEmulator.Policy;

/// <summary>How large policies may grow. The counts are the cloud's; it publishes none for statement length and nesting.</summary>
public static class PolicyLimits
{
    /// <summary>Statements in one policy.</summary>
    public const int StatementsPerPolicy = 50;

    /// <summary>Policies in one tenancy.</summary>
    public const int PoliciesPerTenancy = 100;

    /// <summary>Statements in the policies attached along one path from the root to a leaf compartment.</summary>
    public const int StatementsPerPath = 500;

    /// <summary>Levels of compartments below the root.</summary>
    public const int CompartmentDepth = 6;

    /// <summary>Compartments in one tenancy.</summary>
    public const int CompartmentsPerTenancy = 1000;

    /// <summary>Characters in a dynamic group's matching rule.</summary>
    public const int MatchingRuleLength = 100_000;

    /// <summary>Characters in one statement.</summary>
    public const int StatementLength = 65_536;

    /// <summary>Levels of <c>any</c> and <c>all</c> inside one another.</summary>
    public const int ConditionNesting = 64;
}
