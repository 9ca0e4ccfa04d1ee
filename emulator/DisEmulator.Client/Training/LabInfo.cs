namespace DisEmulator;

/// <summary>A lab in the list of labs.</summary>
internal class LabSummary
{
    /// <summary>Such as "one-workspace".</summary>
    public required string Id { get; init; }

    /// <summary>Its title.</summary>
    public required string Title { get; init; }

    /// <summary>What it teaches, in a line.</summary>
    public required string Summary { get; init; }

    /// <summary>Whether it is the lab that the sandbox holds.</summary>
    public required bool IsCurrent { get; init; }

    /// <summary>The learner's progress in it.</summary>
    public required LabProgress Progress { get; init; }
}

/// <summary>A lab in full. What depends on the sandbox is null unless it is the current one.</summary>
internal sealed class LabInfo : LabSummary
{
    /// <summary>What the learner is to bring about.</summary>
    public required string Goal { get; init; }

    /// <summary>Each gives more away than the one before.</summary>
    public required IReadOnlyList<string> Hints { get; init; }

    /// <summary>What will be tried.</summary>
    public required IReadOnlyList<LabCheckInfo> Checks { get; init; }

    /// <summary>The OCIDs and keys that the learner may need.</summary>
    public IReadOnlyList<LabFact>? Facts { get; init; }

    /// <summary>The statements of the policy "lab" in the learner's tenancy.</summary>
    public IReadOnlyList<string>? Statements { get; init; }

    /// <summary>The statements of the policy "lab" in the partner tenancy.</summary>
    public IReadOnlyList<string>? PartnerStatements { get; init; }
}

/// <summary>An OCID or a key, and what it is of.</summary>
internal sealed record LabFact(string Name, string Value);
