namespace DisEmulator.Policy;

/// <summary><c>any</c> over <c>!=</c>, which always holds, its mirror, <c>all</c> over <c>=</c>, and any other <c>all</c> that never holds.</summary>
internal static class LogicChecks
{
    public static IEnumerable<Doubt> Of(Condition? condition, Reach reach) => condition is ConditionGroup group
        ? group.Members.SelectMany(member => Of(member, reach)).Prepend(Check(group, reach)).OfType<Doubt>()
        : [];

    private static Doubt? Check(ConditionGroup group, Reach reach)
    {
        var clash = group.Members.Select(Unwrapped).OfType<Comparison>()
            .Where(test => test.IsNegated != group.IsAll && IsSingleAgainstFixed(test))
            .GroupBy(test => test.Variable.Text, StringComparer.OrdinalIgnoreCase)
            .FirstOrDefault(tests => tests.Skip(1).Any(other => AreDisjoint(tests.First(), other, reach)));
        return clash is null ? Contradiction(group)
            : group.IsAll ? new Doubt("never-true", group.Span, $"this is never true: {PlainText.Quote(clash.Key)} has one value at a time", "to take any of the values, write `any`")
            : new Doubt("always-true", group.Span, $"this is always true: whatever value {PlainText.Quote(clash.Key)} has, it differs from one of these",
                "to exclude each of the values, write `all`");
    }

    // Only members that share a variable, or the clock, can contradict each other. Most statements are spared the proof.
    private static Doubt? Contradiction(ConditionGroup group)
    {
        var mentions = group.Members.SelectMany(member => Vocabulary.Set(member.Variables().Select(one => VariableReader.IsAboutTime(one.Text) ? VariableReader.Timestamp : one.Text))).ToList();
        return group.IsAll && Vocabulary.Set(mentions).Count < mentions.Count && new LooseConditions() is var proof && proof.IsNeverTrue(group) && !group.Members.Any(proof.IsNeverTrue)
            ? new Doubt("never-true", group.Span, "this is never true: no request meets all of these at once", "if one of them is enough, write `any`")
            : null;
    }

    private static Condition Unwrapped(Condition condition) => condition is ConditionGroup { Members: [var only] } ? Unwrapped(only) : condition;

    private static bool IsSingleAgainstFixed(Comparison test) => test is { IsAboutTime: false, Operands.Count: > 0 } && test.Variables().Count() == 1
        && !VariableCatalog.HasSeveralValues(test.Variable.Text);

    private static bool AreDisjoint(Comparison one, Comparison other, Reach reach)
    {
        var possible = !reach.IsDataIntegration ? null
            : one.Variable.Is("request.permission") ? reach.Permissions.Select(permission => permission.Name)
            : one.Variable.Is("request.operation") ? reach.Operations.Select(operation => operation.ApiName)
            : null;
        return possible is not null
            ? !possible.Any(value => Matches(one, value) && Matches(other, value))
            : one.Operands.All(left => other.Operands.All(right => AreDisjoint(left, right)));
    }

    private static bool Matches(Comparison test, string value) => test.Operands.Any(operand => new Glob(operand.Text).Matches(value));

    private static bool AreDisjoint(Operand left, Operand right)
    {
        if (left.IsExact || right.IsExact)
        {
            return !new Glob((left.IsExact ? right : left).Text).Matches((left.IsExact ? left : right).Text);
        }

        // Stars absorb whatever lies between, so two patterns overlap unless their starts or their ends conflict.
        var (a, b) = (left.Text.ToUpperInvariant().Split('*'), right.Text.ToUpperInvariant().Split('*'));
        return a[0].Zip(b[0]).Concat(a[^1].Reverse().Zip(b[^1].Reverse())).Any(pair => pair.First != pair.Second);
    }
}
