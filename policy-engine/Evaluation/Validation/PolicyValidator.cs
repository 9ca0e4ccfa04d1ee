namespace DisEmulator.Policy;

/// <summary>The checks that the cloud makes when a policy or a dynamic group is saved.</summary>
public static class PolicyValidator
{
    private const string InvalidParameter = "InvalidParameter";

    /// <summary>
    /// Checks a policy that is to be added to a tenancy, or to replace the one there with the same OCID.
    /// Its compartments are looked up by name afresh, whatever it was bound to before.
    /// </summary>
    public static PolicyCheck Check(Tenancy tenancy, PolicyDocument policy)
    {
        ArgumentNullException.ThrowIfNull(tenancy);
        ArgumentNullException.ThrowIfNull(policy);
        var index = new TenancyIndex(tenancy);
        var errors = WholePolicyChecks.Errors(index, policy).ToList();

        // No policy may hold more, and so a huge one is refused quickly.
        List<ParsedStatement> statements = [.. policy.Statements.Take(Math.Max(tenancy.Limits.StatementsPerPath, tenancy.Limits.StatementsPerPolicy)).Select(StatementParser.Parse)];
        var binder = new PolicyBinder(index, policy with { BoundCompartments = null }, statements);
        errors.AddRange(statements.Select(SyntaxError).OfType<PolicyError>()
            .Concat(binder.Rules.SelectMany(rule => rule.Faults, BindingError))
            .Concat(ConflictingDefines(statements))
            .OrderBy(error => error.StatementIndex));
        return new PolicyCheck(errors, [.. SaveWarnings.Of(index, statements)], binder.BoundCompartments);
    }

    /// <summary>What is wrong with a dynamic group's matching rule, or null.</summary>
    public static string? CheckMatchingRule(string matchingRule)
    {
        ArgumentNullException.ThrowIfNull(matchingRule);
        return MatchingRuleParser.Parse(matchingRule).Error is { } error ? $"at character {error.Span.Start}: {error.MessageWithHelp}" : null;
    }

    /// <summary>The parts of a valid matching rule that match nothing, such as an unknown variable or an OCID without quotes.</summary>
    public static IReadOnlyList<string> MatchingRuleWarnings(string matchingRule)
    {
        ArgumentNullException.ThrowIfNull(matchingRule);
        return MatchingRuleParser.Parse(matchingRule).Rule is { } rule
            ? [.. MatchingRuleParser.Doubts(rule).Take(StatementChecks.MostWarnings).Select(doubt => doubt.MessageWithHelp)]
            : [];
    }

    private static PolicyError? SyntaxError(ParsedStatement statement, int index)
    {
        if (statement.Error is not { Span: var span } error)
        {
            return null;
        }

        var token = span.Length == 0 ? "<EOF>" : PlainText.Escape(PlainText.Shorten(span.Of(statement.Text), 120));
        var message = error.IsOverLimit
            ? error.MessageWithHelp
            : $"Failed to parse policy due to an issue with token: {token} at character: {span.Start}";
        return new PolicyError(400, InvalidParameter, message, error.MessageWithHelp, index, span);
    }

    private static PolicyError BindingError(Rule rule, BindingFault fault) =>
        new(400, InvalidParameter, fault.CloudMessage ?? fault.Diagnostic.MessageWithHelp, fault.Diagnostic.MessageWithHelp, rule.Index, fault.Diagnostic.Span);

    private static IEnumerable<PolicyError> ConflictingDefines(List<ParsedStatement> statements)
    {
        var aliases = new Aliases(statements);
        for (var index = 0; index < statements.Count; index++)
        {
            if (statements[index].Statement is DefineStatement define && !define.Id.Is(aliases.Find(define.Kind, define.Alias)!))
            {
                var message = $"the alias {PlainText.Quote(define.Alias.Text)} is already defined as another OCID in this policy";
                yield return new PolicyError(400, InvalidParameter, message, message, index, define.Alias.Span);
            }
        }
    }
}
