namespace DisEmulator.Policy;

/// <summary>Needs that one statement can meet exactly: the same permissions, in one compartment, on each of some resources.</summary>
internal sealed record Clause(CompartmentNode Place, string? Below, IReadOnlyList<Permission> Permissions, IReadOnlyList<Variable> Scopes)
{
    /// <summary>Keeps a clause well below the limit on a statement's length.</summary>
    public const int MostScopes = 100;

    /// <summary>Their order does not depend on that of the needs.</summary>
    public static IEnumerable<Clause> Of(IEnumerable<Need> needs) => needs
        .GroupBy(need => (need.Place, need.Below, need.Scope), need => need.Permission)
        .Select(target => (target.Key.Place, target.Key.Below, target.Key.Scope, Permissions: target.Distinct().OrderBy(permission => permission.Index).ToList()))
        .OrderBy(target => target.Place.Path, StringComparer.Ordinal)
        .ThenBy(target => target.Below, StringComparer.Ordinal)
        .ThenBy(target => target.Scope?.Name, StringComparer.Ordinal)
        .ThenBy(target => target.Scope?.Value, StringComparer.Ordinal)
        .GroupBy(target => (target.Place, target.Below, target.Scope?.Name, string.Join(',', target.Permissions)))
        .SelectMany(alike => alike.Chunk(MostScopes))
        .Select(alike => new Clause(alike[0].Place, alike[0].Below, alike[0].Permissions, [.. alike.Select(target => target.Scope).OfType<Variable>()]));
}
