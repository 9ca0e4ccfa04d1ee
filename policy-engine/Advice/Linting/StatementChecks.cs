namespace DisEmulator.Policy;

/// <summary>The warnings that need nothing but one statement. Saving a policy raises them too.</summary>
internal static class StatementChecks
{
    /// <summary>The names and values of one statement that are looked up. It bounds the search for spellings.</summary>
    public const int MostNames = 200;

    private const int MostWarnings = 20;

    public static IEnumerable<Doubt> Of(ParsedStatement parsed)
    {
        if (parsed.Statement is not AccessStatement statement)
        {
            return OcidChecks.Of(parsed.Statement);
        }

        var reach = new Reach(statement);
        return parsed.Warnings.Select(warning => new Doubt("nonstandard", warning))
            .Concat(NotEvaluated(statement, reach))
            .Concat(OpenToAll(statement))
            .Concat(OcidChecks.Of(statement))
            .Concat(GrantChecks.Of(statement.Grant))
            .Concat(VariableChecks.Of(statement.Condition, reach))
            .Concat(new ValueChecks(statement, reach).All())
            .Concat(LogicChecks.Of(statement.Condition, reach))
            .Take(MostWarnings);
    }

    // For a service with no catalog nothing is evaluated anyway, so only a form with a remedy is worth a word.
    private static IEnumerable<Doubt> NotEvaluated(AccessStatement statement, Reach reach) => Unevaluable.In(statement)
        .Where(form => !reach.IsForeign || form.Help is not null)
        .Select(form => new Doubt("not-evaluated", form with { Message = form.Message + (statement.IsDeny ? ", so it counts as met" : ", so it grants nothing") }));

    private static IEnumerable<Doubt> OpenToAll(AccessStatement statement)
    {
        if (statement is { IsDeny: false, Subject.Kind: SubjectKind.AnyUser, Condition: null })
        {
            yield return new Doubt("open-to-all", statement.Subject.Span, "`any-user` with no condition is every user, resource and service",
                "name a group, or add a condition such as `where request.principal.id = '...'`");
        }
    }
}
