namespace DisEmulator.SeedData;

/// <summary>Statements from outside a scenario, which become one more policy at the root of its first tenancy.</summary>
/// <param name="Text">In any form that a policy file has.</param>
/// <param name="Source">What mistakes give as their file.</param>
internal sealed record AddedPolicy(string Text, string Source)
{
    public const string Name = "added-statements";

    /// <exception cref="ScenarioException">The file cannot be read.</exception>
    public static AddedPolicy ReadFile(string path) => new(TextFile.Read(path), path);
}
