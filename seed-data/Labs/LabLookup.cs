namespace DisEmulator.SeedData;

/// <summary>A bucket, with the tenancy whose namespace it is in.</summary>
internal sealed record NamedBucket(ScenarioTenancy Tenancy, ScenarioBucket Bucket);

/// <summary>Resolves the names under a map's keys. Each method gives null for an absent node, and after it has reported a bad one.</summary>
internal sealed class LabLookup(Scenario scenario)
{
    private readonly ScenarioNames _names = new(scenario);

    public static T? Find<T>(InputNode? node, Func<string, Found<T>> find)
        where T : class => node?.AsText("a name") is { } name ? TenancyContext.Resolve(find(name), node) : null;

    public NamedPrincipal? Principal(InputNode? node) =>
        Find<NamedPrincipal>(node, name => !_names.TryPrincipal(name, out var found, out var error) ? new(null, error)
            : found.Group is null ? new(found, null)
            : new(null, "a check makes real calls, so name one of the group's users"));

    public NamedCompartment? Compartment(InputNode? node) =>
        Find<NamedCompartment>(node, name => _names.TryCompartment(name, out var found, out var error) ? new(found, null) : new(null, error));

    public ScenarioWorkspace? Workspace(InputNode? node) => Find(node, name => Owner(name, out var rest).Workspace(rest));

    public NamedBucket? Bucket(InputNode? node) => Find(node, name =>
    {
        var tenancy = Owner(name, out var rest);
        return Lookup.ByName(tenancy.Buckets, bucket => bucket.Name, rest, tenancy.HasNo("bucket")).Select(bucket => new NamedBucket(tenancy, bucket));
    });

    /// <summary>The key of a workspace's "project", "folder" or "application".</summary>
    public static string? Key(InputNode? node, string kind, ScenarioWorkspace? workspace) =>
        workspace is null ? null : Find(node, name => Placeholders.FindKey(kind, name, workspace));

    /// <summary>The key of a project, or else of a folder.</summary>
    public static string? Container(InputNode? node, ScenarioWorkspace? workspace) => workspace is null ? null : Find(node, name =>
    {
        var (project, folder) = (Placeholders.FindKey("project", name, workspace), Placeholders.FindKey("folder", name, workspace));
        var isProjectMeant = project.Value is not null || (folder.Value is null && Policy.Spelling.Nearest(name, workspace.Outline.Projects.Select(one => one.Name)) is not null);
        return isProjectMeant ? project : folder;
    });

    private ScenarioTenancy Owner(string name, out string rest)
    {
        var named = scenario.Tenancies.FirstOrDefault(tenancy => name.StartsWith($"{tenancy.Name}/", StringComparison.OrdinalIgnoreCase));
        rest = named is null ? name : name[(named.Name.Length + 1)..];
        return named ?? scenario.Tenancies[0];
    }
}
