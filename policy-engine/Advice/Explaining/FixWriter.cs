namespace DisEmulator.Policy;

/// <summary>
/// Writes the narrowest statements that give a request what it lacks: those permissions, that operation, that compartment,
/// and that resource. Keys and object names come and go, so they are named only where a near statement already tests them.
/// </summary>
internal static class FixWriter
{
    private static readonly string[] FineScopes = ["target.application.key", "target.folder.key", "target.object.key", "target.object.name"];

    public static IEnumerable<PolicyFix> Of(Explanation explanation) => Lacks(explanation).GroupBy(lack => lack.Side, lack => lack.Permission).Select(side =>
    {
        List<Permission> permissions = [.. side];
        var tests = ScopeTests(explanation, FineScopes).Concat(OperationTest([explanation.Facts.Request.Operation], permissions));
        return new PolicyFix(side.Key.Tenancy.Model.Id, side.Key.Tenancy.Model.Name, [.. Statements(explanation.Facts, side.Key.Kind, permissions, tests)]);
    });

    /// <summary>A statement for each caller and resource. No object is named, since a run's files have other names each time.</summary>
    public static IEnumerable<PolicyFix> ForAll(IEnumerable<Explanation> refusals)
    {
        var lacks = refusals.Where(refusal => !refusal.Decision.Allowed).SelectMany(Lacks, (refusal, lack) => (refusal.Facts, lack.Side, lack.Permission, Scope: ScopeTests(refusal, FineScopes[..^1])));
        return lacks.GroupBy(lack => lack.Side.Tenancy.Model.Id).Select(tenancy => new PolicyFix(tenancy.Key, tenancy.First().Side.Tenancy.Model.Name, [.. tenancy
            .GroupBy(lack => (lack.Facts.Caller.Id, lack.Side.Kind, lack.Facts.Compartment!.Id, string.Join(' ', lack.Scope)))
            .SelectMany(alike =>
            {
                var (first, permissions) = (alike.First(), alike.Select(lack => lack.Permission).Distinct().OrderBy(permission => permission.Index).ToList());
                List<Operation> operations = [.. alike.Select(lack => lack.Facts.Request.Operation).Distinct()];

                // In the cloud, a run uses more of Object Storage's operations than here: it writes a large file in parts.
                var isFree = first.Facts.Caller.Kind != PrincipalKind.User && operations.TrueForAll(operation => operation.Service == OciService.ObjectStorage);
                return Statements(first.Facts, first.Side.Kind, permissions, first.Scope.Concat(isFree ? [] : OperationTest(operations, permissions)));
            })
            .Distinct().OrderByDescending(statement => statement.StartsWith("define", StringComparison.Ordinal))]));
    }

    private static IEnumerable<(Permission Permission, (TenancyIndex Tenancy, StatementKind Kind) Side)> Lacks(Explanation explanation) => explanation.Verdicts
        .Where(verdict => explanation.Facts.Request.Operation.Rule != PermissionRule.Any || verdict.Permission == explanation.Facts.Permission)
        .SelectMany(verdict => verdict.Lacking, (verdict, consent) => (verdict.Permission, (consent.Tenancy, consent.Kind)));

    private static IEnumerable<string> Statements(Facts facts, StatementKind kind, List<Permission> permissions, IEnumerable<string> targetTests)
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
        List<string> tests = [.. subject is null ? CallerTests(caller) : [], .. targetTests];
        var where = StatementText.Where(tests);
        var grant = permissions.Exists(permission => permission.Type == ResourceCatalog.AllResources) ? "manage all-resources"
            : permissions[0].Index < 0 && facts.Request.Operation.Name.Contains(' ') ? facts.Request.Operation.Name
            : $"{{{string.Join(", ", permissions)}}}";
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

    private static List<string> ScopeTests(Explanation explanation, string[] fineScopes)
    {
        var facts = explanation.Facts;
        return [.. StatementText.Scopes.Concat(fineScopes.Where(scope => explanation.TestedVariables.Any(variable => variable.Is(scope))))
            .Select(scope => VariableReader.For(scope, facts.Compartment!.Tenancy)(facts).ToList() is [var value] && CanBeWritten(value) ? Equality(scope, value) : null).OfType<string>()];
    }

    /// <summary>None if no other operation takes those permissions.</summary>
    private static string[] OperationTest(List<Operation> operations, List<Permission> permissions)
    {
        var isShared = OperationCatalog.All.Except(operations).Any(other => other.Permissions.Any(permissions.Contains));
        List<string> names = [.. operations.Select(operation => operation.ApiName).Distinct()];
        return !isShared && !permissions.Exists(permission => permission.Type == ResourceCatalog.AllResources) ? []
            : names is [var only] ? [Equality("request.operation", only)]
            : [$"request.operation in ({string.Join(", ", names.Select(name => $"'{name}'"))})"];
    }

    // The language has no escapes. A star stands in for what cannot be written, so that a value never ends its own quotes.
    private static string Equality(string variable, string value) =>
        $"{variable} = '{(CanBeWritten(value) ? value : string.Concat(value.Select(character => Scanner.IsWordCharacter(character) ? character : '*')))}'";

    private static string? Name(string name) => name.Length > 0 && CanBeWritten(name) ? StatementPrinter.Name(name) : null;

    private static bool CanBeWritten(string text) => text.Length <= 1024 && !text.Contains('\'') && PlainText.Escape(text) == text;
}
