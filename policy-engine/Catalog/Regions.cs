namespace DisEmulator.Policy;

/// <summary>A region of the commercial realm.</summary>
/// <param name="Name">Such as <c>us-ashburn-1</c>.</param>
/// <param name="Key">Such as <c>IAD</c>: the value of <c>request.region</c>.</param>
public sealed record Region(string Name, string Key);

/// <summary>The regions that the engine knows.</summary>
public static class Regions
{
    /// <summary>Every region, by name.</summary>
    public static IReadOnlyList<Region> All { get; } = [.. CatalogTable.Read("regions.txt").Select(row => new Region(row.Fields[0], row.Fields[1]))];

    /// <summary>The three-letter key of the region with this name or key, or null.</summary>
    public static string? KeyOf(string name) => All.FirstOrDefault(region =>
        region.Name.Equals(name, StringComparison.OrdinalIgnoreCase) || region.Key.Equals(name, StringComparison.OrdinalIgnoreCase))?.Key;
}
