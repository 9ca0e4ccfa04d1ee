namespace DisEmulator.Policy;

/// <summary>Finds the statements that can all be removed, because others do all that they do.</summary>
internal static class Redundancy
{
    // With more, a long file would be compared pair by pair.
    private const int MostCombined = 32;

    public static Dictionary<LintedStatement, Doubt> Of(List<LintedStatement> statements, StatementsBySubject others)
    {
        var found = statements.Select(statement => (Statement: statement, Doubt: Repeated(statement, others))).Where(one => one.Doubt is not null).ToDictionary(one => one.Statement, one => one.Doubt!);
        var proof = new LooseConditions();

        // From the last to the first, and never leaning on one that goes too.
        foreach (var statement in Enumerable.Reverse(statements).Where(statement => !found.ContainsKey(statement)))
        {
            List<LintedStatement> used = [];
            if (statement.Subjects.All(subject => IsCovered(statement, others.For(statement, subject).Where(other => other != statement && !found.ContainsKey(other)), proof, used)))
            {
                found[statement] = Finding(statement, [.. used.Distinct()]);
            }
        }

        return found;
    }

    private static Doubt Finding(LintedStatement statement, List<LintedStatement> wider)
    {
        var (first, isDeny) = (PlainText.Quote(wider[0].Text), statement.Syntax.IsDeny);
        var reason = wider.Count == 1 ? $"{first} already {(isDeny ? "denies" : "grants")}"
            : $"{first} and {(wider.Count == 2 ? "one other" : $"{wider.Count - 1} others")} together already {(isDeny ? "deny" : "grant")}";
        return new Doubt("redundant", new Diagnostic(new TextSpan(0, statement.Text.Length), $"this statement is redundant: {reason} all that it does"), wider[0].Index);
    }

    /// <summary>Whether it is proved that some of the candidates, which are then added to the list, do all that the statement does.</summary>
    private static bool IsCovered(LintedStatement narrow, IEnumerable<LintedStatement> candidates, LooseConditions proof, List<LintedStatement> used)
    {
        var (around, count) = (candidates.Where(other => other.Contains(narrow)).ToList(), used.Count);
        foreach (var (permission, operation) in Parts(narrow))
        {
            var wider = around.Where(other => permission is null ? CoversGrant(other, narrow) : other.Reach.Covers(permission)).Take(MostCombined).ToList();
            bool? Covers(IEnumerable<LintedStatement> some) => proof.IsCovered(narrow.Syntax, some.Select(other => other.Syntax), permission, operation);
            if (around.Count == 0 || Covers(wider) is false)
            {
                return false;
            }

            if (Covers([]) is not null)
            {
                used.AddRange(wider.Find(other => Covers([other]) is true) is { } alone ? [alone] : wider);
            }
        }

        return used.Count > count;
    }

    // A grant is taken apart only as far as the catalog knows all its parts.
    private static IEnumerable<(Permission?, Operation?)> Parts(LintedStatement statement)
    {
        var reach = statement.Reach;
        return reach.IsDataIntegration
            ? OperationCatalog.All.SelectMany(operation => operation.Permissions.Concat(operation.FurtherPermissions).Where(reach.Covers), (operation, permission) => ((Permission?)permission, (Operation?)operation))
            : reach.IsCatalogued && statement.Syntax.Grant is PermissionGrant ? reach.Permissions.Select(permission => ((Permission?)permission, (Operation?)null))
            : [(null, null)];
    }

    private static Doubt? Repeated(LintedStatement statement, StatementsBySubject others)
    {
        // Of two that say the same, the first stays.
        var wider = others.For(statement, statement.Subjects.First()).FirstOrDefault(other =>
            other != statement && Subsumes(other, statement) && (IsBefore(other, statement) || !Subsumes(statement, other)));
        return wider is null ? null : Finding(statement, [wider]);
    }

    private static bool IsBefore(LintedStatement one, LintedStatement other) =>
        (one.Index.Policy, one.Index.Statement).CompareTo((other.Index.Policy, other.Index.Statement)) < 0;

    private static bool Subsumes(LintedStatement wide, LintedStatement narrow) =>
        wide.Contains(narrow) && wide.Conditions.IsSubsetOf(narrow.Conditions) && CoversGrant(wide, narrow) && CoversSubjects(wide, narrow);

    private static bool CoversSubjects(LintedStatement wide, LintedStatement narrow) => (wide.Syntax.Subject.Kind, narrow.Syntax.Subject.Kind) switch
    {
        (SubjectKind.AnyUser, _) or (SubjectKind.AnyGroup, SubjectKind.Group or SubjectKind.DynamicGroup) => true,
        _ => wide.Subjects.IsSupersetOf(narrow.Subjects),
    };

    private static bool CoversGrant(LintedStatement wide, LintedStatement narrow) => (wide.Syntax.Grant, narrow.Syntax.Grant) switch
    {
        (VerbGrant more, VerbGrant less) => (wide.Syntax.IsDeny ? more.Verb <= less.Verb : more.Verb >= less.Verb)
            && (more.ResourceType.Is(less.ResourceType.Text) || Includes(wide.Reach.Type, narrow.Reach.Type)),
        (var more, PermissionGrant less) => less.Permissions.All(name => ResourceCatalog.FindPermission(name.Text) is { } permission
            ? wide.Reach.Covers(permission)
            : more is PermissionGrant list && list.Permissions.Any(other => other.Is(name.Text))),
        _ => false,
    };

    private static bool Includes(ResourceType? wide, ResourceType? narrow) =>
        wide == ResourceCatalog.AllResources || (wide is not null && narrow is not null && (wide == narrow || wide.Members.Contains(narrow)));
}
