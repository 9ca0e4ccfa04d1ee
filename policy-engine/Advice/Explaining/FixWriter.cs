namespace DisEmulator.Policy;

/// <summary>
/// Writes the narrowest statements that give a request what it lacks: those permissions, that operation, that compartment,
/// and that resource. Keys and object names come and go, so they are named only where a near statement already tests them.
/// </summary>
internal static class FixWriter
{
    private static readonly string[] FineScopes = ["target.application.key", "target.folder.key", "target.object.key", "target.object.name"];

    public static IEnumerable<PolicyFix> Of(Explanation explanation) => Of(
        explanation.Facts,
        explanation.Verdicts,
        [.. StatementText.Scopes, .. FineScopes.Where(scope => explanation.TestedVariables.Any(variable => variable.Is(scope)))]);

    private static IEnumerable<PolicyFix> Of(Facts facts, IReadOnlyList<PermissionVerdict> verdicts, string[] scopes) => verdicts
        .Where(verdict => facts.Request.Operation.Rule != PermissionRule.Any || verdict.Permission == facts.Permission)
        .SelectMany(verdict => verdict.Lacking, (verdict, consent) => (verdict.Permission, Side: (consent.Tenancy, consent.Kind)))
        .GroupBy(lack => lack.Side, lack => lack.Permission)
        .Select(side => new PolicyFix(side.Key.Tenancy.Model.Id, side.Key.Tenancy.Model.Name, [.. Statements(facts, side.Key.Kind, [.. side], scopes)]));

    private static IEnumerable<string> Statements(Facts facts, StatementKind kind, List<Permission> permissions, string[] scopes)
    {
        var (caller, target) = (facts.Caller, facts.Compartment!);
        var other = (kind == StatementKind.Admit ? caller.Home! : target.Tenancy).Model;
        var alias = Name(other.Name) ?? "other";
        var group = SmallestGroup(caller);

        // An admit names a group by an alias, which has no domain.
        var groupName = group is null ? null : kind == StatementKind.Admit ? Name(group.Name) : StatementText.GroupName(group);
        if (kind != StatementKind.Allow)
        {
            yield return $"define tenancy {alias} as {StatementPrinter.Name(other.Id)}";
        }

        if (kind == StatementKind.Admit && groupName is not null)
        {
            yield return $"define group {groupName} as {StatementPrinter.Name(group!.Id)}";
        }

        var subject = group is not null ? $"group {groupName ?? "id " + StatementPrinter.Name(group.Id)}"
            : caller.Kind == PrincipalKind.Service && Name(caller.Name) is { } service ? $"service {service}"
            : null;
        List<string> tests = [.. subject is null ? CallerTests(caller) : [], .. TargetTests(facts, permissions, scopes)];
        var where = StatementText.Where(tests);
        var grant = permissions is [{ Type: var type }] && type == ResourceCatalog.AllResources ? "manage all-resources" : $"{{{string.Join(", ", permissions)}}}";
        subject ??= "any-user";
        yield return kind switch
        {
            StatementKind.Allow => $"allow {subject} to {grant} in {StatementText.Location(target)}{where}",
            StatementKind.Endorse => $"endorse {subject} to {grant} in tenancy {alias}{where}",
            _ => $"admit {subject} of tenancy {alias} to {grant} in {StatementText.Location(target)}{where}",
        };
    }

    private static Group? SmallestGroup(Principal caller)
    {
        var tenancy = caller.Home!.Model;
        return caller.Kind != PrincipalKind.User ? null : tenancy.Groups
            .Where(group => caller.Memberships.GroupIds.Contains(group.Id))
            .MinBy(group => tenancy.Users.Count(user => user.GroupIds.Contains(group.Id)));
    }

    private static IEnumerable<string> CallerTests(Principal caller) => caller.Kind == PrincipalKind.User
        ? [Equality("request.user.id", caller.Id)]
        : [Equality("request.principal.type", caller.Type), Equality("request.principal.id", caller.Id)];

    private static IEnumerable<string> TargetTests(Facts facts, List<Permission> permissions, string[] scopes)
    {
        var operation = facts.Request.Operation;
        foreach (var scope in scopes)
        {
            if (VariableReader.For(scope, facts.Compartment!.Tenancy)(facts).ToList() is [var value] && CanBeWritten(value))
            {
                yield return Equality(scope, value);
            }
        }

        var isShared = OperationCatalog.All.Any(other => other != operation && other.Permissions.Any(permissions.Contains));
        if (isShared || permissions[0].Type == ResourceCatalog.AllResources)
        {
            yield return Equality("request.operation", operation.ApiName);
        }
    }

    // The language has no escapes. A star stands in for what cannot be written, so that a value never ends its own quotes.
    private static string Equality(string variable, string value) =>
        $"{variable} = '{(CanBeWritten(value) ? value : string.Concat(value.Select(character => Scanner.IsWordCharacter(character) ? character : '*')))}'";

    private static string? Name(string name) => name.Length > 0 && CanBeWritten(name) ? StatementPrinter.Name(name) : null;

    private static bool CanBeWritten(string text) => text.Length <= 1024 && !text.Contains('\'') && PlainText.Escape(text) == text;
}
