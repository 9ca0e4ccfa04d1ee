namespace DisEmulator.Policy;

/// <summary>
/// Who gains or loses what between two engines, by what their statements mean. Tenancies, principals and compartments are paired by name.
/// If no change <see cref="AccessChange.Gains"/>, it is proved that no request is newly allowed, for any present or future caller.
/// </summary>
public static class AccessDiff
{
    /// <summary>The changes, by principal and then from the root down; last, those that only future callers and compartments would see.</summary>
    /// <param name="before">The old state.</param>
    /// <param name="after">The new state.</param>
    /// <param name="resourcesBefore">The old state's workspaces, which an engine does not know.</param>
    /// <param name="resourcesAfter">The new state's.</param>
    public static IReadOnlyList<AccessChange> Between(
        PolicyEngine before, PolicyEngine after, IEnumerable<Principal>? resourcesBefore = null, IEnumerable<Principal>? resourcesAfter = null)
    {
        ArgumentNullException.ThrowIfNull(before);
        ArgumentNullException.ThrowIfNull(after);
        return new ChangeList(new Prover(new DiffSide(before, resourcesBefore ?? []), new DiffSide(after, resourcesAfter ?? []))).All();
    }
}
