using System.Text.Json;

namespace DisEmulator;

/// <summary>What a lab's checks found.</summary>
internal sealed class LabResult
{
    /// <summary>Whether every check passed.</summary>
    public required bool Passed { get; init; }

    /// <summary>The learner's progress, with this attempt.</summary>
    public required LabProgress Progress { get; init; }

    /// <summary>In the lab's order.</summary>
    public required IReadOnlyList<LabCheckResult> Checks { get; init; }
}

/// <summary>Something that a lab tries.</summary>
internal class LabCheckInfo
{
    internal const string Allow = "allow";
    internal const string Deny = "deny";

    /// <summary>What is tried.</summary>
    public required string What { get; init; }

    /// <summary>"allow" if it must be allowed, "deny" if it must stay refused.</summary>
    public required string Expect { get; init; }
}

/// <summary>What came of one check.</summary>
internal sealed class LabCheckResult : LabCheckInfo
{
    /// <summary>Whether it came out as expected.</summary>
    public required bool Passed { get; init; }

    /// <summary>Whom the telling decision was about: for a run that fails on its data, the workspace.</summary>
    public string? Principal { get; init; }

    /// <summary>The operation of that decision.</summary>
    public string? Operation { get; init; }

    /// <summary>Why, in one line.</summary>
    public required string Summary { get; init; }

    /// <summary>Why, in full.</summary>
    public required string Explanation { get; init; }

    /// <summary>The explanation in its structured form, where a decision was made.</summary>
    public JsonElement? Detail { get; init; }
}
