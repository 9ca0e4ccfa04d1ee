namespace DisEmulator.SeedData;

/// <summary>What a scenario asks for inside a workspace: the objects that it names, and how many projects to fill.</summary>
internal sealed record WorkspaceOutline(IReadOnlyList<NamedObject> Projects, IReadOnlyList<NamedObject> Applications, int FilledProjects)
{
    public static WorkspaceOutline Empty { get; } = new([], [], 0);
}

/// <summary>A project, folder or application.</summary>
internal sealed record NamedObject(string Key, string Name, string Identifier, string? Description, IReadOnlyList<NamedObject> Folders)
{
    /// <summary>The folders at every depth, each after its parent, with a path of identifiers such as <c>ORDERS.STAGING</c>.</summary>
    public IEnumerable<(string Path, NamedObject Folder)> Descendants() => Folders.SelectMany(folder => folder.Descendants()
        .Prepend((Path: folder.Identifier, Folder: folder))
        .Select(inner => ($"{Identifier}.{inner.Path}", inner.Folder)));
}
