namespace DisEmulator.Policy;

/// <summary>Reads a dynamic group's rule: a condition with only <c>=</c>, <c>!=</c> and the test for a tag.</summary>
internal static class MatchingRuleParser
{
    public static (Condition? Rule, Diagnostic? Error) Parse(string text)
    {
        if (text.Length > PolicyLimits.MatchingRuleLength)
        {
            var message = $"the rule has {text.Length} characters, and the limit is {PolicyLimits.MatchingRuleLength}";
            return (null, new Diagnostic(new TextSpan(PolicyLimits.MatchingRuleLength, 1), message));
        }

        var scanner = new Scanner(text);
        try
        {
            var rule = ConditionParser.Parse(scanner);
            var error = scanner.AtEnd
                ? rule.Leaves().Select(Check).FirstOrDefault(found => found is not null)
                : throw scanner.Unexpected("the end of the rule", help: ConditionParser.JoiningHelp(scanner));
            return (error is null ? rule : null, error);
        }
        catch (SyntaxException error)
        {
            return (null, ConditionParser.RootCause(text, error.Diagnostic));
        }
    }

    private static Diagnostic? Check(Condition leaf) => leaf switch
    {
        Comparison { Variable: var variable } when !HasPrefix(variable, "resource.") && !HasPrefix(variable, "instance.") && !HasPrefix(variable, "tag.") =>
            new Diagnostic(variable.Span, $"{PlainText.Quote(variable.Text)} is not a variable of matching rules",
                "use `resource.type`, `resource.id`, `resource.compartment.id` or `tag.NAMESPACE.KEY.value`"),
        Comparison { Operator: ComparisonOperator.Equal or ComparisonOperator.NotEqual, Operands: [{ Kind: OperandKind.String }] } => null,
        Comparison { Operator: ComparisonOperator.Present } tag when HasPrefix(tag.Variable, "tag.") => null,
        _ => new Diagnostic(leaf.Span, "a matching rule compares a variable with a value in single quotes, by `=` or `!=`"),
    };

    private static bool HasPrefix(Word variable, string prefix) => variable.Text.StartsWith(prefix, StringComparison.OrdinalIgnoreCase);
}
