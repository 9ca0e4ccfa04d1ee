namespace DisEmulator.Policy;

/// <summary>The statements that took effect: those that allow the call, or else each deny and each half of a pair that is incomplete.</summary>
internal static class DecidingStatements
{
    public static IEnumerable<CitedStatement> Of(Facts facts, Decision decision, IReadOnlyList<PermissionVerdict> verdicts)
    {
        var relevant = verdicts.Where(verdict => verdict.Decision.Allowed == decision.Allowed);
        if (decision.Allowed && facts.Request.Operation.Rule == PermissionRule.Any)
        {
            relevant = relevant.Take(1);
        }

        return relevant.SelectMany(verdict => Cite(facts, verdict)).DistinctBy(cited => cited.Rule);
    }

    private static IEnumerable<CitedStatement> Cite(Facts facts, PermissionVerdict verdict)
    {
        facts.Permission = verdict.Permission;
        return verdict.Decision is { IsExplicitDeny: true, Rule: { } deny }
            ? [new CitedStatement(deny, verdict.Permission, [.. WhyItBites(deny, facts)])]
            : verdict.Consents.Where(consent => consent.Rule is not null).Select(consent => new CitedStatement(consent.Rule!, verdict.Permission, []));
    }

    private static IEnumerable<Reason> WhyItBites(Rule deny, Facts facts)
    {
        var (grant, permission) = (deny.Statement.Grant, facts.Permission!);
        yield return new Reason(ReasonKind.Deny, grant.Span, 0, () => grant is VerbGrant { Verb: var verb } && verb != permission.Verb
            ? $"a deny of `{GrantParser.Keyword(verb)}` also takes the levels above it, and {permission} belongs to `{GrantParser.Keyword(permission.Verb)}`"
            : $"it takes away {permission}");
        if (deny.Condition is { } condition && condition.Evaluate(facts) == Truth.Unknown)
        {
            foreach (var unknown in ConditionReasons.Of(condition, facts, deny.Owner).Where(reason => reason.Kind == ReasonKind.NotEvaluated))
            {
                yield return new Reason(unknown.Kind, unknown.Span, 0, () => $"in a deny this counts as met: {unknown.Message}");
            }
        }
    }
}
