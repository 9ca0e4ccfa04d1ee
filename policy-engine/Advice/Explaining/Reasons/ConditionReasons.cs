namespace DisEmulator.Policy;

/// <summary>The comparisons that keep a condition from being true.</summary>
internal static class ConditionReasons
{
    public static IEnumerable<Reason> Of(Test test, Facts facts, TenancyIndex owner)
    {
        var truth = test.Evaluate(facts);
        if (truth == Truth.True)
        {
            return [];
        }

        return test is GroupTest group
            ? group.Members.SelectMany(member => Of(member, facts, owner))
            : [truth == Truth.Unknown ? NotEvaluated(test.Syntax) : False(test.Syntax, facts, owner)];
    }

    private static Reason NotEvaluated(Condition leaf) =>
        new(ReasonKind.NotEvaluated, leaf.Span, Reason.Slip, () => Unevaluable.Why(leaf)?.MessageWithHelp
            ?? (leaf.Variables().Any(variable => variable.Is(VariableReader.DomainId)) ? "the OCID of the caller's domain is not known" : "the request gives no time"));

    private static Reason False(Condition leaf, Facts facts, TenancyIndex owner)
    {
        // Testing the caller's type is how a statement for any-user says that it is for others.
        var distance = leaf is Comparison comparison && comparison.Variable.Is("request.principal.type") ? Reason.Far : Reason.Slip;
        List<string> ValuesOf(string variable) => VariableReader.For(variable, owner)(facts).ToList();
        return leaf is not Comparison { Operator: ComparisonOperator.Absent } &&
            leaf.Variables().FirstOrDefault(variable => ValuesOf(variable.Text).Count == 0) is { Text: { } absent }
            ? new Reason(ReasonKind.AbsentVariable, leaf.Span, distance, () => AbsenceWords.Of(absent, leaf, facts))
            : new Reason(ReasonKind.Comparison, leaf.Span, distance, () => Describe(leaf, name => $"{Show.Text(name)} is {Show.Values(ValuesOf(name))}"));
    }

    private static string Describe(Condition leaf, Func<string, string> state)
    {
        var states = string.Join(", and ", leaf.Variables().Select(variable => variable.Text).Distinct().Take(3).Select(state));
        if (leaf is not Comparison { Operands.Count: > 0 } comparison || comparison.Operands.Any(operand => operand.Kind == OperandKind.Variable))
        {
            return $"`{Show.Text(StatementPrinter.Print(leaf))}` is false: {states}";
        }

        var wanted = comparison.Operands.Select(operand => Show.Text(StatementPrinter.Print(operand))).ToList();
        var isRegionName = comparison.Variable.Is("request.region") && comparison.Operands.Any(operand => operand.Text.Contains('-'));
        return states + comparison.Operator switch
        {
            ComparisonOperator.Equal => $", {(comparison.Operands[0].IsExact ? "not" : "which does not match")} {wanted[0]}",
            ComparisonOperator.In => $", which is not among {Show.List(wanted)}",
            ComparisonOperator.NotEqual => $", which `!= {wanted[0]}` rules out",
            ComparisonOperator.NotIn => $", which `not in ({Show.List(wanted)})` rules out",
            _ => $", which is not {comparison.Operator.ToString().ToLowerInvariant()} {string.Join(" and ", wanted)}",
        } + (isRegionName ? "; this variable holds the region's three-letter key" : "");
    }
}
