namespace DisEmulator.Policy;

/// <summary>Picks the few statements that came closest to granting what a request lacks.</summary>
internal static class NearestStatements
{
    private const int MostShown = 3;
    private const int Farthest = Reason.Far + Reason.Near;

    public static List<CitedStatement> Of(Facts facts, IReadOnlyList<PermissionVerdict> verdicts)
    {
        var candidates = verdicts
            .SelectMany(verdict => verdict.Lacking.SelectMany(consent => Candidates(facts, verdict.Permission, consent)))
            .Select(cited => (Cited: cited, Distance: Distance(cited.Reasons)))
            .Where(candidate => candidate.Distance <= Farthest)
            .OrderBy(candidate => candidate.Distance).ThenBy(candidate => candidate.Cited.Reasons.Count)
            .DistinctBy(candidate => candidate.Cited.Rule)
            .Take(MostShown)
            .ToList();

        // Beside a close miss, a distant one is only noise.
        return [.. candidates.Where(candidate => candidate.Distance <= Math.Max(candidates[0].Distance + 1, Reason.Far)).Select(candidate => candidate.Cited)];
    }

    private static IEnumerable<CitedStatement> Candidates(Facts facts, Permission permission, Consent consent)
    {
        facts.Permission = permission;
        foreach (var rule in consent.Tenancy.Rules.All)
        {
            if (rule.Statement.Kind != consent.Kind || rule.Statement.IsDeny || !GrantReasons.IsRelated(rule, permission, out var grant))
            {
                continue;
            }

            var subject = rule.Faults.Count > 0 && rule.Subjects.Length == 0 ? null : SubjectReasons.Of(rule, facts);
            if (subject is not null && IsForAdministrators(rule))
            {
                continue;
            }

            List<Reason> reasons = [.. new[] { subject, grant }.OfType<Reason>(), .. PlaceReasons.Of(rule, facts)];
            if (rule.Condition is { } condition && Distance(reasons) <= Farthest)
            {
                reasons.AddRange(ConditionReasons.Of(condition, facts, rule.Owner));
            }

            yield return new CitedStatement(rule, permission, reasons);
        }
    }

    // It would be among the nearest of every refusal, and is never the answer.
    private static bool IsForAdministrators(Rule rule) =>
        rule.Type == ResourceCatalog.AllResources && rule.Statement.Subject.Members is [{ IsInDefaultDomain: true } only] && only.Name.Is(PrincipalDirectory.Administrators);

    // A condition counts once, however many of its comparisons fail.
    private static int Distance(IReadOnlyList<Reason> reasons)
    {
        var (sum, condition) = (0, 0);
        foreach (var reason in reasons)
        {
            var isCondition = reason.Kind is ReasonKind.Comparison or ReasonKind.AbsentVariable or ReasonKind.NotEvaluated;
            (sum, condition) = isCondition ? (sum, Math.Max(condition, reason.Distance)) : (sum + reason.Distance, condition);
        }

        return sum + condition;
    }
}
