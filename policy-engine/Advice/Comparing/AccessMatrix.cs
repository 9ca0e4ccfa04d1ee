namespace DisEmulator.Policy;

/// <summary>Who may do what, for calls whose target, time and source are not yet known.</summary>
public static class AccessMatrix
{
    /// <summary>
    /// Decides a request, but takes what it leaves out as unknown, not as absent: the variables that its operation carries,
    /// the time and the source address.
    /// </summary>
    public static Access Of(PolicyEngine engine, in AccessRequest request)
    {
        ArgumentNullException.ThrowIfNull(engine);
        var facts = engine.FactsOf(request);
        return facts.Compartment is { } place ? new Standpoint(facts.Caller, place, Standpoint.RulesFor(facts.Caller, place.Tenancy)).To(request) : Access.None;
    }

    /// <summary>A cell for each principal and operation in one compartment, principal by principal.</summary>
    public static IReadOnlyList<AccessCell> Of(PolicyEngine engine, IEnumerable<Principal> principals, IReadOnlyList<Operation> operations, string compartmentId)
    {
        ArgumentNullException.ThrowIfNull(engine);
        var place = engine.FindCompartment(compartmentId);
        return [.. principals.SelectMany(principal =>
        {
            var caller = engine.Renew(principal);
            var standpoint = place is null ? null : new Standpoint(caller, place, Standpoint.RulesFor(caller, place.Tenancy));
            return operations.Select(operation => new AccessCell(principal, operation, standpoint?.To(operation) ?? Access.None));
        })];
    }

    /// <summary>Each tenancy's users, the services that its statements name, and its listed resources. An engine does not know the workspaces.</summary>
    public static IReadOnlyList<Principal> Principals(PolicyEngine engine)
    {
        ArgumentNullException.ThrowIfNull(engine);
        return [.. engine.Tenancies.SelectMany(tenancy => tenancy.Users.Select(user => engine.User(user.Id)!).Concat(
            engine.FindTenancy(tenancy.Id)!.Rules.All
                .Where(rule => rule.Statement is { Kind: not StatementKind.Admit, Subject.Kind: SubjectKind.Service })
                .SelectMany(rule => rule.Statement.Subject.Members, (_, member) => member.Name.Text)
                .Distinct(StringComparer.OrdinalIgnoreCase)
                .Select(name => engine.Service(name, tenancy.Id)))
            .Concat(engine.FindTenancy(tenancy.Id)!.Principals.Resources))];
    }
}
