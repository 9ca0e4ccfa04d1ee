namespace DisEmulator;

/// <summary>How one call was decided, or one thing that the service did for a caller.</summary>
public sealed class DecisionInfo
{
    /// <summary>The response's <c>opc-request-id</c>.</summary>
    public required string RequestId { get; init; }

    /// <summary>Such as "dana" or "workspace:sales".</summary>
    public required string Principal { get; init; }

    /// <summary>Null if no route matched.</summary>
    public string? Operation { get; init; }

    /// <summary>Null if the call failed before any policy was read, or needs no permission.</summary>
    public string? Permission { get; init; }

    /// <summary>Null if the call failed before any policy was read.</summary>
    public string? CompartmentId { get; init; }

    /// <summary>The values that conditions saw, by the variable's name.</summary>
    public required IReadOnlyDictionary<string, string> Variables { get; init; }

    /// <summary>What the policies say. Audit mode lets a call through although this is false.</summary>
    public required bool Allowed { get; init; }

    /// <summary>Why, as text for people. Its wording may change.</summary>
    public required string Explanation { get; init; }

    /// <summary>The explanation, so that a failed assertion shows it.</summary>
    public override string ToString() => Explanation;
}
