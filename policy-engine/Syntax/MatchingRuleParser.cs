namespace DisEmulator.Policy;

/// <summary>Reads a dynamic group's rule: a condition with only <c>=</c>, <c>!=</c> and the test for a tag.</summary>
internal static class MatchingRuleParser
{
    private static readonly string[] Variables = ["resource.type", "resource.id", "resource.compartment.id", "instance.id", "instance.compartment.id"];

    public static (Condition? Rule, Diagnostic? Error) Parse(string text)
    {
        if (text.Length > PolicyLimits.MatchingRuleLength)
        {
            var message = $"the rule has {text.Length} characters, and the limit is {PolicyLimits.MatchingRuleLength}";
            return (null, new Diagnostic(new TextSpan(PolicyLimits.MatchingRuleLength, 1), message));
        }

        var scanner = new Scanner(text) { TakesDoubleQuotes = true };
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

    /// <summary>What is stored, and then matches nothing.</summary>
    public static IEnumerable<Diagnostic> Doubts(Condition rule) =>
        rule.Leaves().Select(leaf => leaf.Variables().First()).Where(variable => !IsTag(variable) && !Array.Exists(Variables, variable.Is))
            .Select(variable => new Diagnostic(
                variable.Span,
                $"{PlainText.Quote(variable.Text)} is not a variable of matching rules, so the comparison is false",
                Spelling.DidYouMean(variable.Text, Variables) ?? "use `resource.type`, `resource.id`, `resource.compartment.id` or `tag.NAMESPACE.KEY.value`"))
            .Concat(rule.OperandVariables().Select(Unquoted));

    public static Diagnostic Unquoted(Word value) =>
        new(value.Span, $"without quotes, {PlainText.Quote(value.Text)} is read as a variable, and matches no resource", $"write {PlainText.Quote($"'{value.Text}'")}");

    private static Diagnostic? Check(Condition leaf) => leaf switch
    {
        Comparison { Operator: ComparisonOperator.Equal or ComparisonOperator.NotEqual, Operands: [{ Kind: not OperandKind.Pattern }] } => null,
        Comparison { Operator: ComparisonOperator.Present, Variable: var tag } when tag.Text.StartsWith("tag.", StringComparison.OrdinalIgnoreCase) => null,
        _ => new Diagnostic(leaf.Span, "a matching rule compares a variable with a value in single quotes, by `=` or `!=`"),
    };

    private static bool IsTag(Word variable) => variable.Text.ToLowerInvariant().Split('.') is ["tag", _, _, "value"];
}
