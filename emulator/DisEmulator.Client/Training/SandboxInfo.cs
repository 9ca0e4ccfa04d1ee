namespace DisEmulator;

/// <summary>A learner's sandbox, with their progress.</summary>
internal sealed class SandboxInfo
{
    /// <summary>Its name, which is usually the learner's.</summary>
    public required string Name { get; init; }

    /// <summary>The name of the learner's tenancy.</summary>
    public required string Tenancy { get; init; }

    /// <summary>The name of the partner tenancy.</summary>
    public required string Partner { get; init; }

    /// <summary>The OCID of the learner's tenancy.</summary>
    public required string TenancyId { get; init; }

    /// <summary>The OCID of the partner tenancy.</summary>
    public required string PartnerId { get; init; }

    /// <summary>When it was made.</summary>
    public required DateTimeOffset Created { get; init; }

    /// <summary>The id of the lab that was started last.</summary>
    public string? CurrentLab { get; init; }

    /// <summary>How many labs have been passed.</summary>
    public required int Passed { get; init; }

    /// <summary>By the id of each lab that has been started.</summary>
    public required IReadOnlyDictionary<string, LabProgress> Progress { get; init; }
}
