using System.Text.RegularExpressions;

namespace DisEmulator.Policy;

/// <summary>The warnings that need nothing but one statement. Saving a policy raises them too.</summary>
internal static partial class StatementChecks
{
    /// <summary>The names and values of one statement that are looked up. It bounds the search for spellings.</summary>
    public const int MostNames = 200;

    public const int MostWarnings = 20;

    public static IEnumerable<Doubt> Of(ParsedStatement parsed)
    {
        if (parsed.Statement is not AccessStatement statement)
        {
            return OcidChecks.Of(parsed.Statement);
        }

        var reach = new Reach(statement);
        return parsed.Warnings.Select(warning => new Doubt("nonstandard", warning))
            .Concat(CommentedConditions(parsed))
            .Concat(NotEvaluated(statement, reach))
            .Concat(OpenToAll(statement))
            .Concat(OcidChecks.Of(statement))
            .Concat(GrantChecks.Of(statement.Grant))
            .Concat(SubjectChecks.Of(statement))
            .Concat(PlaceChecks.Of(statement))
            .Concat(VariableChecks.Of(statement, reach))
            .Concat(new ValueChecks(statement, reach).All())
            .Concat(LogicChecks.Of(statement.Condition, reach))
            .Take(MostWarnings);
    }

    // For a service with no catalog nothing is evaluated anyway, so only a form with a remedy is worth a word.
    private static IEnumerable<Doubt> NotEvaluated(AccessStatement statement, Reach reach) => Unevaluable.In(statement)
        .Where(form => !reach.IsForeign || form.Help is not null)
        .Where(form => !VariableChecks.UnknownOperands(statement).Any(variable => variable.Span == form.Span))
        .Select(form => new Doubt("not-evaluated", form with { Message = form.Message + (statement.IsDeny ? ", so it counts as met" : ", so it grants nothing") }));

    // YAML joins the lines of a statement, and a comment on the first then takes in the rest.
    private static IEnumerable<Doubt> CommentedConditions(ParsedStatement parsed) =>
        from comment in parsed.Comments
        where ConditionStart().IsMatch(comment.Of(parsed.Text))
        select new Doubt("commented-condition", comment, "this condition is part of a comment, so it restricts nothing", "if it is meant, put the comment after it");

    [GeneratedRegex(@"\bwhere\s+(?:(?:all|any)\s*[{(]|request\.|target\.)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex ConditionStart();

    private static IEnumerable<Doubt> OpenToAll(AccessStatement statement)
    {
        if (statement is { IsDeny: false, Subject.Kind: SubjectKind.AnyUser, Condition: null })
        {
            yield return new Doubt("open-to-all", statement.Subject.Span, "`any-user` with no condition is every user, resource and service",
                "name a group, or add a condition such as `where request.principal.id = '...'`");
        }
    }
}
