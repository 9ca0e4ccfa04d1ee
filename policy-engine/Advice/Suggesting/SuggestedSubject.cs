namespace DisEmulator.Policy;

/// <summary>How statements name one principal and nobody else.</summary>
/// <param name="Text">The subject.</param>
/// <param name="Tests">The comparisons that narrow it.</param>
/// <param name="Defines">What a policy of another tenancy needs, to use that subject.</param>
internal sealed record SuggestedSubject(string Text, IReadOnlyList<string?> Tests, IReadOnlyList<string> Defines)
{
    /// <summary>The subject in another tenancy's <c>admit</c>, where a group goes by an alias and has no domain.</summary>
    public string AsGuest { get; private init; } = Text;

    public static SuggestedSubject For(PrincipalUsage caller, Tenancy home, NextRun nextRun)
    {
        if (caller.Kind == PrincipalKind.Service)
        {
            return new($"service {StatementPrinter.Name(caller.Id)}", [], []);
        }

        if (caller.Kind == PrincipalKind.Resource)
        {
            return new("any-user", [$"request.principal.type = '{caller.Type}'", .. nextRun.ResourceTests()], []);
        }

        return OwnGroup(caller.Id, home) is { } group && StatementPrinter.Name(group.Name) is var name
            ? new($"group {StatementText.GroupName(group)}", [], [$"define group {name} as {group.Id}"]) { AsGuest = $"group {name}" }
            : new("any-user", [$"request.user.id = '{caller.Id}'"], []);
    }

    private static Group? OwnGroup(string userId, Tenancy home)
    {
        var members = home.Users.SelectMany(user => user.GroupIds, (user, groupId) => (groupId, user.Id)).Distinct().ToLookup(pair => pair.groupId, pair => pair.Id);
        return home.Groups.FirstOrDefault(group => members[group.Id].SequenceEqual([userId])
            && StatementText.GroupName(group) is not null && !PrincipalDirectory.IsAdministrators(group));
    }
}
