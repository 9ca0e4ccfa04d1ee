using static DisEmulator.Policy.StatementText;

namespace DisEmulator.Policy;

/// <summary>Writes the statements that meet some needs in one tenancy, all with the same opening.</summary>
/// <param name="opening">The words before <c>to</c>.</param>
/// <param name="callerTests">The comparisons that single out the caller.</param>
/// <param name="nextRun">Names the caller's own workspaces.</param>
/// <param name="abroad">For an endorse, its location. Compartments are then left to the tenancy that admits.</param>
internal sealed class StatementWriter(string opening, IReadOnlyList<string?> callerTests, NextRun nextRun, string? abroad = null)
{
    /// <summary>Leaves room for the rest of a packed statement.</summary>
    private readonly int _packedLength = PolicyLimits.StatementLength - 8192 - callerTests.Sum(test => test?.Length ?? 0);

    /// <summary>A statement for each clause, as a person would write them.</summary>
    public IEnumerable<string> Plain(IEnumerable<Need> needs)
    {
        var all = needs.Select(Placed).ToHashSet();
        return Clause.Of(all.Where(need => !need.AndWider().Skip(1).Any(all.Contains)))
            .Select(clause => Statement(clause.Permissions, abroad ?? Location(clause.Place), [NameTest(clause), .. ScopeTests(clause)]));
    }

    /// <summary>As few statements as their length allows, with the clauses as alternatives of one condition.</summary>
    public IEnumerable<string> Packed(IEnumerable<Need> needs) => Clause.Of(needs.Select(Placed))
        .GroupBy(clause => abroad ?? (clause.Below is null ? "tenancy" : Location(clause.Place)))
        .SelectMany(there => Packed(there, there.Key));

    private List<string> Packed(IEnumerable<Clause> all, string location)
    {
        var (batch, length) = (0, 0);
        return all
            .Select(clause => (clause.Permissions, Test: ClauseTest(clause)))
            .GroupBy(clause =>
            {
                (batch, length) = length + clause.Test.Length > _packedLength ? (batch + 1, 0) : (batch, length);
                length += clause.Test.Length + ", ".Length;
                return batch;
            })
            .Select(clauses => Statement(
                [.. clauses.SelectMany(clause => clause.Permissions).Distinct().OrderBy(permission => permission.Index)],
                location,
                [Join("any", clauses.Select(clause => clause.Test))]))
            .ToList();
    }

    private static string? NameTest(Clause clause) => clause.Below is null ? null : CompartmentTest(clause);

    // ListCompartments has no target compartment for a condition to test.
    private static string? CompartmentTest(Clause clause) => Join("any",
    [
        clause.Below is { } name ? $"target.compartment.name = '{name}'" : $"target.compartment.id = '{clause.Place.Id}'",
        clause.Permissions.Contains(OperationCatalog.Get("ListCompartments").Permissions[0]) ? "request.operation = 'ListCompartments'" : null,
    ]);

    private IEnumerable<string?> ScopeTests(Clause clause) => clause.Scopes.Contains(NextRun.OwnWorkspaces)
        ? nextRun.OwnWorkspaceTests(clause.Place)
        : [Join("any", clause.Scopes.Select(scope => $"{scope.Name} = '{scope.Value}'"))];

    private static string Grant(IReadOnlyList<Permission> permissions)
    {
        var (type, verb) = (permissions[0].Type, permissions.Max(permission => permission.Verb));
        return type.Grants(verb).SequenceEqual(permissions) ? $"{GrantParser.Keyword(verb)} {type}" : $"{{{string.Join(", ", permissions)}}}";
    }

    private Need Placed(Need need) => abroad is null ? need : need with { Place = need.Place.Tenancy.Compartments.Root, Below = null };

    private string ClauseTest(Clause clause) => Join("all",
    [
        Join("any", clause.Permissions.Select(permission => $"request.permission = '{permission}'")),
        abroad is null ? CompartmentTest(clause) : null,
        .. ScopeTests(clause),
    ])!;

    private string Statement(IReadOnlyList<Permission> permissions, string location, IEnumerable<string?> tests) =>
        $"{opening} to {Grant(permissions)} in {location}{Where([.. callerTests, .. tests])}";
}
