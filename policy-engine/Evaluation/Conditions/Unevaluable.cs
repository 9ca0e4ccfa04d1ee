namespace DisEmulator.Policy;

/// <summary>The forms that parse, but that the engine cannot evaluate. In an allow they grant nothing; in a deny they count as met.</summary>
internal static class Unevaluable
{
    /// <summary>Each such part of a statement, with the reason.</summary>
    public static IEnumerable<Diagnostic> In(AccessStatement statement)
    {
        if (statement.Subject.Kind == SubjectKind.Resource)
        {
            yield return new Diagnostic(statement.Subject.Span, "a `resource` subject is not evaluated");
        }

        if (statement.Grant is AssociateGrant)
        {
            yield return new Diagnostic(statement.Grant.Span, "`associate` is not evaluated");
        }

        foreach (var reason in statement.Condition?.Leaves().Select(Why).OfType<Diagnostic>() ?? [])
        {
            yield return reason;
        }
    }

    /// <summary>Null for a comparison that can be evaluated.</summary>
    public static Diagnostic? Why(Condition leaf)
    {
        if (leaf is Comparison { IsAboutTime: true } time)
        {
            return WhyNotTime(time);
        }

        if (leaf.OperandVariables().FirstOrDefault(variable => VariableCatalog.Find(variable.Text) is null) is { Text: not null } unknown)
        {
            return VariableCatalog.LooksLikeVariable(unknown.Text)
                ? new Diagnostic(unknown.Span, $"a comparison with the unknown variable {PlainText.Quote(unknown.Text)} is not evaluated")
                : new Diagnostic(unknown.Span, $"without quotes, {PlainText.Quote(unknown.Text)} is an unknown variable", $"write {PlainText.Quote($"'{unknown.Text}'")}");
        }

        foreach (var variable in leaf.Variables())
        {
            var name = PlainText.Quote(variable.Text);
            if (VariableReader.IsUnknowable(variable.Text))
            {
                return new Diagnostic(variable.Span, $"{name} is not emulated");
            }

            if (variable.Is(VariableReader.Timestamp) || variable.Is(VariableReader.TimeOfDay))
            {
                return WrongOperator(leaf, variable);
            }

            // Oracle lists the operators that these take, so the cloud may refuse another.
            if (IsMonthOrDay(variable) && leaf is not Comparison { Operator: ComparisonOperator.Equal or ComparisonOperator.NotEqual or ComparisonOperator.In })
            {
                return WrongOperator(leaf, variable);
            }

            // A misspelt name is always absent, and must not grant for that reason.
            if (leaf is Comparison { Operator: ComparisonOperator.Absent } && VariableCatalog.Find(variable.Text) is null)
            {
                return new Diagnostic(variable.Span, $"the absence of the unknown variable {name} is not evaluated");
            }
        }

        return null;
    }

    private static Diagnostic? WhyNotTime(Comparison time)
    {
        var isWindow = time.Operator == ComparisonOperator.Between;
        if (!time.Variable.Is(isWindow ? VariableReader.TimeOfDay : VariableReader.Timestamp))
        {
            return WrongOperator(time, time.Variable);
        }

        return time.Operands.FirstOrDefault(bound => (isWindow ? TimeLiteral.TimeOfDay(bound.Text) : TimeLiteral.Instant(bound.Text)) is null) is { } bad
            ? new Diagnostic(bad.Span, $"{PlainText.Quote(bad.Text)} is not a time in UTC", $"write it as {(isWindow ? "'17:00:00Z'" : "'2030-04-01T15:00:00Z'")}")
            : null;
    }

    private static bool IsMonthOrDay(Word variable) =>
        variable.Is(VariableReader.MonthOfYear) || variable.Is(VariableReader.DayOfMonth) || variable.Is(VariableReader.DayOfWeek);

    private static Diagnostic WrongOperator(Condition leaf, Word variable) => new(
        leaf.Span,
        $"{PlainText.Quote(variable.Text)} cannot be compared in this way",
        IsMonthOrDay(variable) ? "a month or a day takes `=`, `!=` and `in`" : $"`{VariableReader.Timestamp}` takes `before` and `after`, and `{VariableReader.TimeOfDay}` takes `between`");
}
