namespace DisEmulator.Policy;

/// <summary>What the cloud's Identity service reads from the statements of a policy, and how it keeps them up to date.</summary>
public static class SavedPolicy
{
    /// <summary>The values of <c>target.policy.type</c> for these statements: <c>allow</c>, <c>deny</c>, both or neither.</summary>
    public static IReadOnlyList<string> TypesOf(IEnumerable<string> statements) =>
        [.. statements.Select(text => StatementParser.Parse(text).Statement).OfType<AccessStatement>().Select(one => one.IsDeny ? "deny" : "allow").Distinct()];

    /// <summary>
    /// The policy with each path written as its bound compartment is called now, after a move or a change of name.
    /// A path whose compartment has left the policy's reach stays as it is, and grants nothing.
    /// </summary>
    /// <returns>The same instance if no path has changed.</returns>
    public static PolicyDocument WithCurrentPaths(PolicyEngine engine, PolicyDocument policy)
    {
        ArgumentNullException.ThrowIfNull(engine);
        ArgumentNullException.ThrowIfNull(policy);
        if (engine.FindCompartment(policy.CompartmentId) is not { } attachment || policy.BoundCompartments is not { Count: > 0 } old)
        {
            return policy;
        }

        var parsed = policy.Statements.Select(StatementParser.Parse).ToList();
        var aliases = new Aliases(parsed);
        var bound = old.ToDictionary();
        string? Respell(Location location)
        {
            if (location is not { Kind: LocationKind.CompartmentPath, TenancyAlias: null } || !old.TryGetValue(location.PathText, out var id) ||
                engine.FindCompartment(id) is not { } target || !target.IsWithin(attachment) ||
                attachment.Resolve(location.Path) == target || (location.Path is [var only] && aliases.Find(AliasKind.Compartment, only) is not null))
            {
                return null;
            }

            // The new path may mean something else in this policy already, and then only the OCID is exact.
            List<Word> path = [.. (target == attachment ? [target.Name] : target.NamesBelow(attachment)).Select(name => new Word(name, default))];
            var text = (location with { Path = path }).PathText;
            var isFree = attachment.Resolve(path) == target && (path.Count > 1 || aliases.Find(AliasKind.Compartment, path[0]) is null) &&
                (bound.TryAdd(text, id) || bound[text] == id);
            return isFree ? string.Join(':', path.Select(name => StatementPrinter.Name(name.Text))) : $"id {id}";
        }

        var statements = parsed.ConvertAll(statement => Locations(statement.Statement).Aggregate(statement.Text, (text, location) =>
            Respell(location) is { } path ? text[..location.PathSpan.Start] + path + text[location.PathSpan.End..] : text));
        if (statements.SequenceEqual(policy.Statements))
        {
            return policy;
        }

        var used = statements.SelectMany(text => Locations(StatementParser.Parse(text).Statement)).Select(location => location.PathText).ToHashSet();
        return policy with { Statements = statements, BoundCompartments = bound.Where(entry => used.Contains(entry.Key)).ToDictionary() };
    }

    /// <summary>From the end of the text to its start, so that changing one leaves the next one's span right.</summary>
    internal static Location[] Locations(Statement? statement) => statement switch
    {
        AccessStatement { Grant: AssociateGrant pair } access => [access.Location, pair.Location],
        AccessStatement access => [access.Location],
        _ => [],
    };
}
