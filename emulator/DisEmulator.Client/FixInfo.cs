namespace DisEmulator;

/// <summary>One thing that the policies refuse.</summary>
public sealed record RefusalInfo
{
    /// <summary>Such as "workspace:sales".</summary>
    public required string Principal { get; init; }

    /// <summary>Such as "GetObject".</summary>
    public required string Operation { get; init; }

    /// <summary>The permission that is missing or denied.</summary>
    public required string Permission { get; init; }

    /// <summary>The compartment's path. Null if it lies in a tenancy that the token may not read.</summary>
    public string? Compartment { get; init; }

    /// <summary>Why, in one line.</summary>
    public required string Summary { get; init; }

    /// <summary>Why, in full. Null for a refusal that was only foreseen.</summary>
    public string? Explanation { get; init; }
}

/// <summary>A policy to create.</summary>
public record PolicyInfo
{
    /// <summary>The name of its tenancy. Null if there are no statements.</summary>
    public string? Tenancy { get; init; }

    /// <summary>The OCID of the compartment to attach it to. Null if there are no statements.</summary>
    public string? CompartmentId { get; init; }

    /// <summary>Its statements. There are none where only a deny stands in the way.</summary>
    public required IReadOnlyList<string> Statements { get; init; }
}

/// <summary>The policy that gives a refused call or run all that it would go on to need.</summary>
public sealed record FixInfo : PolicyInfo
{
    /// <summary>What other tenancies must add, such as the admit that goes with an endorse.</summary>
    public required IReadOnlyList<PolicyInfo> OtherTenancies { get; init; }

    /// <summary>Each refusal that it would meet on its way.</summary>
    public required IReadOnlyList<RefusalInfo> Needs { get; init; }

    /// <summary>Whether it succeeded when it was tried with these statements.</summary>
    public required bool Proved { get; init; }

    /// <summary>What still stood in the way, if it did not.</summary>
    public string? Obstacle { get; init; }
}
