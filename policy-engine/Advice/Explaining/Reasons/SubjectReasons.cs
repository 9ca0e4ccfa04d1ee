namespace DisEmulator.Policy;

/// <summary>Why a statement is not for the caller.</summary>
internal static class SubjectReasons
{
    public static Reason? Of(Rule rule, Facts facts)
    {
        var (statement, caller) = (rule.Statement, facts.Caller);
        if (rule.Subjects.AsSpan().ContainsAny(facts.Subjects(statement.Kind)))
        {
            return null;
        }

        if (rule.OriginId is { } origin && !origin.Equals(caller.TenancyId, StringComparison.OrdinalIgnoreCase))
        {
            return new Reason(ReasonKind.Subject, statement.Origin!.Span, Reason.Near + 1, () =>
                $"it admits from the tenancy {Show.Value(origin)}, and {caller.Label} belongs to {Show.Value(caller.TenancyId)}");
        }

        // A name that means nothing at all is likelier a slip than a statement for others.
        var distance = rule.Subjects.Length == 0 ? Reason.Near + 1 : Reason.Far;
        return new Reason(ReasonKind.Subject, statement.Subject.Span, distance, () => Describe(rule, caller));
    }

    private static string Describe(Rule rule, Principal caller)
    {
        var subject = rule.Statement.Subject;
        var written = PlainText.Quote(StatementPrinter.Print(subject));
        return (subject.Kind, caller.Kind) switch
        {
            (SubjectKind.AnyGroup, _) => "`any-group` leaves out services",
            (SubjectKind.Resource, _) => "a `resource` subject is not evaluated",
            _ when rule.Subjects.Length == 0 && SaveWarnings.UnknownGroups(rule.Owner, rule.Statement).FirstOrDefault() is { } unknown => unknown.MessageWithHelp,
            (SubjectKind.Group, PrincipalKind.User) => $"{caller.Label} is not in {written}",
            (SubjectKind.DynamicGroup, PrincipalKind.Resource) => $"{caller.Label} is not in {written}{FailedMatch(rule, caller)}",
            _ => $"it is for {written}, and the caller is {caller.Label}",
        };
    }

    private static string FailedMatch(Rule rule, Principal caller)
    {
        var group = caller.Home!.Principals.MatchingRules.FirstOrDefault(candidate =>
            rule.Subjects.Contains(rule.OriginId is { } origin ? Key.DynamicGroup(candidate.Group.Id).Of(origin) : Key.DynamicGroup(candidate.Group.Id)));
        var resource = new MatchedResource(caller.Type, caller.Id, caller.CompartmentId!, caller.DefinedTags);
        var failing = group?.Condition;
        while (failing is ConditionGroup nested)
        {
            failing = nested.Members.First(member => !MatchingRule.Holds(member, resource));
        }

        if (failing?.OperandVariables().ToList() is [var unquoted])
        {
            return $": in its rule, {MatchingRuleParser.Unquoted(unquoted).MessageWithHelp}";
        }

        return failing is Comparison { Variable.Text: var variable } comparison
            ? $": its rule asks for {Show.Text(comparison.Span.Of(group!.Text))}, and {Show.Text(variable)} is " +
                (resource.ValueOf(variable) is { } value ? Show.Value(value) : "absent")
            : group is null ? "" : ": its matching rule does not parse";
    }
}
