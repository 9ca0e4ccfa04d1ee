namespace DisEmulator.Policy;

/// <summary>Variables that never have a value.</summary>
internal static class VariableChecks
{
    public static IEnumerable<Doubt> Of(AccessStatement statement, Reach reach)
    {
        var operands = UnknownOperands(statement).Take(StatementChecks.MostNames).ToHashSet();
        return (statement.Condition?.Variables() ?? [])
            .DistinctBy(variable => variable.Text, StringComparer.OrdinalIgnoreCase)
            .Take(StatementChecks.MostNames)
            .Select(variable => operands.Contains(variable) ? UnknownOperand(variable, statement, reach)
                : VariableCatalog.Find(variable.Text) is null ? Unknown(variable, reach)
                : NeverCarried(variable, reach))
            .OfType<Doubt>();
    }

    public static IEnumerable<Word> UnknownOperands(AccessStatement statement) =>
        statement.Condition?.OperandVariables().Where(variable => VariableCatalog.Find(variable.Text) is null) ?? [];

    public static bool IsNeverCarried(string name, Reach reach) =>
        reach.HasKnownVariables && Reach.IsServiceVariable(name) && !reach.Operations.Any(operation => operation.Carries(name));

    private static Doubt? UnknownOperand(Word variable, AccessStatement statement, Reach reach)
    {
        var (name, effect) = (PlainText.Quote(variable.Text), statement.IsDeny ? "counts as met" : "grants nothing");
        var misspelt = Unknown(variable, reach);
        return !VariableCatalog.LooksLikeVariable(variable.Text) && misspelt?.Diagnostic.Help is null
            ? new Doubt("unknown-variable", variable.Span, $"without quotes, {name} is an unknown variable, so the comparison {effect}", $"write {PlainText.Quote($"'{variable.Text}'")}")
            : misspelt is null && reach.IsForeign ? null
            : new Doubt("unknown-variable", variable.Span, $"unknown variable {name}, so a comparison with it {effect}", misspelt?.Diagnostic.Help);
    }

    private static Doubt? Unknown(Word variable, Reach reach)
    {
        var name = variable.Text;
        var known = reach.HasKnownVariables ? VariableCatalog.All : VariableCatalog.General.Union(reach.Operations.SelectMany(operation => operation.Variables));
        var nearest = Spelling.Nearest(name, known.Select(entry => Completed(entry, name)), reach.HasKnownVariables ? 3 : name.Length < 16 ? 1 : 2);

        // Each kind of resource principal brings variables of its own, whatever it calls.
        var isCertain = !VariableCatalog.LooksLikeVariable(name) || (reach.HasKnownVariables && !StartsWith(name, "request.principal."));
        return isCertain || nearest is not null
            ? new Doubt("unknown-variable", variable.Span, $"unknown variable {PlainText.Quote(name)}, so a comparison with it is false", Doubt.DidYouMean(nearest))
            : null;
    }

    private static Doubt? NeverCarried(Word variable, Reach reach) => !IsNeverCarried(variable.Text, reach) ? null : new Doubt(
        "absent-variable",
        variable.Span,
        $"no operation that this statement covers carries {PlainText.Quote(variable.Text)}, so a comparison with it is false",
        StartsWith(variable.Text, "target.resource.tag.")
            ? $"test {(reach.IsDataIntegration ? "" : "`target.bucket.tag` or ")}`target.resource.compartment.tag`"
            : null);

    /// <summary>A tag variable with the namespace and key that the written name ends in.</summary>
    private static string Completed(string entry, string written) =>
        entry[^1] == '*' ? entry[..^1] + string.Join('.', written.Split('.').TakeLast(2)) : entry;

    private static bool StartsWith(string name, string prefix) => name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase);
}
