namespace DisEmulator.Policy;

/// <summary>
/// Finds the mistakes that show in statements alone. <see cref="PolicyValidator"/> finds those that take a tenancy to see,
/// such as a compartment that does not exist.
/// </summary>
public static class PolicyLinter
{
    /// <summary>Lints the statements of one policy. The findings are in the order of the text.</summary>
    public static IReadOnlyList<LintFinding> Lint(IReadOnlyList<string> statements) => Lint([new PolicyDocument("", "", "", statements)]);

    /// <summary>Lints the policies of one tenancy together, so that a statement in one can supply what another lacks.</summary>
    public static IReadOnlyList<LintFinding> Lint(IReadOnlyList<PolicyDocument> policies)
    {
        ArgumentNullException.ThrowIfNull(policies);
        List<LintFinding> findings = [];
        List<LintedStatement> linted = [];
        foreach (var (number, policy) in policies.Index())
        {
            List<ParsedStatement> statements = [.. policy.Statements.Select(StatementParser.Parse)];
            var aliases = new Aliases(statements);
            foreach (var (position, parsed) in statements.Index())
            {
                var index = new StatementIndex(number, position);
                var doubts = StatementChecks.Of(parsed).Concat(PolicyChecks.Of(parsed, position, statements.Count, aliases));
                findings.AddRange(doubts.Select(doubt => Finding(index, doubt)));
                if (parsed.Error is { } error)
                {
                    findings.Add(Finding(index, new Doubt("syntax", error)) with { Severity = LintSeverity.Error });
                }
                else if (parsed.Statement is AccessStatement statement)
                {
                    linted.Add(new LintedStatement(index, policy.CompartmentId, parsed.Text, statement));
                }
            }
        }

        var (others, schedules) = (new StatementsBySubject(linted), new ScheduleChecks(linted));
        var redundant = Redundancy.Of(linted, others);
        foreach (var statement in linted)
        {
            Doubt?[] doubts = [GapChecks.ShutOut(statement, others), GapChecks.WorkRequests(statement, others), schedules.Of(statement), redundant.GetValueOrDefault(statement)];
            findings.AddRange(doubts.OfType<Doubt>().Select(doubt => Finding(statement.Index, doubt)));
        }

        return [.. findings.OrderBy(finding => (finding.Index.Policy, finding.Index.Statement, finding.Span.Start))];
    }

    private static LintFinding Finding(StatementIndex index, Doubt doubt) =>
        new(LintSeverity.Warning, doubt.Rule, index, doubt.Diagnostic.Span, doubt.Diagnostic.Message, doubt.Diagnostic.Help, doubt.Related);
}
