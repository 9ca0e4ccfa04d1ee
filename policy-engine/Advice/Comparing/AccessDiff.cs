namespace DisEmulator.Policy;

/// <summary>Who gains or loses what between two engines. Tenancies, principals and compartments are paired by name.</summary>
public static class AccessDiff
{
    /// <summary>The changes, by principal and then from the root down.</summary>
    /// <param name="before">The old state.</param>
    /// <param name="after">The new state.</param>
    /// <param name="resourcesBefore">The old state's workspaces, which an engine does not know.</param>
    /// <param name="resourcesAfter">The new state's.</param>
    public static IReadOnlyList<AccessChange> Between(
        PolicyEngine before, PolicyEngine after, IEnumerable<Principal>? resourcesBefore = null, IEnumerable<Principal>? resourcesAfter = null)
    {
        ArgumentNullException.ThrowIfNull(before);
        ArgumentNullException.ThrowIfNull(after);
        var (old, now) = (new DiffSide(before, resourcesBefore ?? []), new DiffSide(after, resourcesAfter ?? []));
        var trees = now.Roots.UnionBy(old.Roots, root => root.Name, StringComparer.OrdinalIgnoreCase)
            .Select(root => PairedCompartment.Of(root, old.Root(root.Name), now.Root(root.Name)))
            .ToList();
        return [.. now.Principals.UnionBy(old.Principals, DiffSide.KeyOf, StringComparer.OrdinalIgnoreCase).SelectMany(
            principal => trees.SelectMany(tree => new PrincipalDiff(principal.Label, old.Find(principal), now.Find(principal), tree).Changes))];
    }
}
