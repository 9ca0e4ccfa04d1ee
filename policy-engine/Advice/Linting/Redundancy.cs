namespace DisEmulator.Policy;

/// <summary>Finds a statement that can be removed because one other does all that it does.</summary>
internal static class Redundancy
{
    public static Doubt? Of(LintedStatement statement, StatementsBySubject others)
    {
        // Of two that say the same, the first stays.
        var wider = others.For(statement, statement.Subjects.First()).FirstOrDefault(other =>
            other != statement && Subsumes(other, statement) && (IsBefore(other, statement) || !Subsumes(statement, other)));
        var does = statement.Syntax.IsDeny ? "denies" : "grants";
        return wider is null ? null : new Doubt("redundant", new Diagnostic(
            new TextSpan(0, statement.Text.Length), $"this statement is redundant: {PlainText.Quote(wider.Text)} already {does} all that it does"), wider.Index);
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
