namespace DisEmulator.SeedData;

internal sealed record ScenarioWorkspace(
    string Id, string Name, string Description, string CompartmentId, string CreatedById, IReadOnlyDictionary<string, string> DefinedTags)
{
    public WorkspaceOutline Outline { get; init; } = WorkspaceOutline.Empty;

    internal Func<IReadOnlyList<SeedCall>> Generator { get; init; } = () => [];

    /// <summary>The calls that fill the workspace, in order. They are made anew each time, and are the same each time.</summary>
    public IReadOnlyList<SeedCall> GenerateContent() => Generator();
}
