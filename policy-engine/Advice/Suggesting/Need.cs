namespace DisEmulator.Policy;

/// <summary>One permission that a suggestion must grant. Without a scope, it is needed for the whole compartment.</summary>
internal readonly record struct Need(CompartmentNode Place, Variable? Scope, Permission Permission)
{
    /// <summary>This need, and each whose grant would meet it too.</summary>
    public IEnumerable<Need> AndWider()
    {
        foreach (var place in Place.Lineage())
        {
            yield return this with { Place = place };
            if (Scope is not null)
            {
                yield return new Need(place, null, Permission);
            }
        }
    }
}
