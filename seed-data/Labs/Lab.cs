namespace DisEmulator.SeedData;

/// <summary>A lab that has been checked whole. Its OCIDs and keys follow from the seed that it was read with.</summary>
internal sealed record Lab
{
    /// <summary>What a lab file calls the learner's tenancy, whatever its name in a sandbox.</summary>
    public const string Home = "home";

    public const string Partner = "partner";

    /// <summary>The policy at each tenancy's root that holds a learner's statements.</summary>
    public const string PolicyName = "lab";

    public required string Id { get; init; }

    /// <summary>The file, from which a sandbox reads it again with a seed of its own.</summary>
    public required string Text { get; init; }

    public required string Title { get; init; }

    public required string Summary { get; init; }

    public required string Goal { get; init; }

    public required IReadOnlyList<string> Hints { get; init; }

    /// <summary>The OCIDs and keys that a learner would look up in the cloud's console.</summary>
    public required IReadOnlyList<(string Name, string Value)> Facts { get; init; }

    /// <summary>The starting state: always <see cref="Home"/> and then <see cref="Partner"/>.</summary>
    public required Scenario Start { get; init; }

    public required bool UsesPartner { get; init; }

    public required IReadOnlyList<LabCheck> Checks { get; init; }

    public required LabAnswer Answer { get; init; }

    /// <summary>The most that an answer may allow: the model answer, unless the lab states more.</summary>
    public required LabAnswer Ceiling { get; init; }

    /// <summary>The least that an answer must allow, beside the calls of the checks; null if those are all.</summary>
    public required LabAnswer? Floor { get; init; }

    /// <summary>Answers that allow all that is asked for and more, which the checks must catch.</summary>
    public required IReadOnlyList<LabAnswer> TooBroad { get; init; }

    public Lab WithSeed(int seed) => LabReader.Read(Id, Text, Id, seed);
}

/// <summary>The statements of the policy <see cref="Lab.PolicyName"/> in each tenancy.</summary>
internal sealed record LabAnswer(IReadOnlyList<string> Statements, IReadOnlyList<string> PartnerStatements, string Explanation);
