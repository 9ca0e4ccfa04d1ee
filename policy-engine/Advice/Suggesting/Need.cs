namespace DisEmulator.Policy;

/// <summary>One permission that a suggestion must grant.</summary>
/// <param name="Place">Where it is granted.</param>
/// <param name="Scope">The resource. Without one, it is needed for the whole compartment.</param>
/// <param name="Permission">The permission.</param>
/// <param name="Below">The name of the compartment under the place that it is held to, if the program itself makes that one.</param>
internal readonly record struct Need(CompartmentNode Place, Variable? Scope, Permission Permission, string? Below)
{
    /// <summary>This need, and each whose grant would meet it too.</summary>
    public IEnumerable<Need> AndWider()
    {
        Variable?[] scopes = Scope is null ? [null] : [Scope, null];
        string?[] names = Below is null ? [null] : [Below, null];
        var permission = Permission;
        return from place in Place.Lineage() from scope in scopes from name in names select new Need(place, scope, permission, name);
    }
}
