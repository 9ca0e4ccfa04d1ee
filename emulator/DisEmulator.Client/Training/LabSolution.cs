namespace DisEmulator;

/// <summary>A lab's model answer, with the sandbox's own OCIDs.</summary>
internal sealed class LabSolution
{
    /// <summary>For the learner's tenancy.</summary>
    public required IReadOnlyList<string> Statements { get; init; }

    /// <summary>For the partner tenancy.</summary>
    public required IReadOnlyList<string> PartnerStatements { get; init; }

    /// <summary>Why it is right.</summary>
    public required string Explanation { get; init; }
}
