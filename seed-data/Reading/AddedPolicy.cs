namespace DisEmulator.SeedData;

/// <summary>Statements from outside a scenario, which become one more policy at the root of its first tenancy.</summary>
/// <param name="Text">In any form that a policy file has.</param>
/// <param name="Source">What mistakes give as their file.</param>
internal sealed record AddedPolicy(string Text, string Source)
{
    public const string Name = "added-statements";

    /// <summary>Tells the added policies from others in a store, so it must never change.</summary>
    public const string Description = "Given at the start, beside the scenario";

    /// <summary>The full paths of other versions of these statements. A policy of the scenario that names one as its <c>file</c> gets these.</summary>
    public IReadOnlyCollection<string> StandsForFiles { get; init; } = [];

    /// <summary>The names of the first tenancy's policies that are left out, because some version of these statements has a policy of that name.</summary>
    public IReadOnlyCollection<string> StandsForPolicies { get; init; } = [];

    /// <exception cref="ScenarioException">The file cannot be read.</exception>
    public static AddedPolicy ReadFile(string path) => new(TextFile.Read(path), path);
}
