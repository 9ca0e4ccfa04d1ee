namespace DisEmulator.Policy;

/// <summary>Lays an explanation out for a terminal. Statements are never wrapped, so that they can be copied.</summary>
internal static class ExplanationText
{
    private const int LongestStatement = 600;
    private const int MostReasons = 4;
    private const int MostVariables = 12;

    public static string Of(Explanation explanation, bool withFixes)
    {
        var allowed = explanation.Decision.Allowed;
        var denies = explanation.Deciding.ToLookup(cited => cited.Rule.Statement.IsDeny);
        IEnumerable<string>[] sections =
        [
            [$"{(allowed ? "Allowed" : "Refused")}: {Headline.Of(explanation)}."],
            Request(explanation),
            Headline.Circumstance(explanation) is { } circumstance ? [char.ToUpperInvariant(circumstance[0]) + circumstance[1..] + "."] : [],
            Statements("Denied by this statement, which beats every allow:", denies[true], explanation.Names),
            Statements(allowed ? "Granted by:" : "In place already:", denies[false], explanation.Names),
            Statements("Nearest statements:", explanation.Nearest, explanation.Names),
            explanation is { Deciding: [], Nearest: [], Fixes: [_, ..] } ? ["No statement comes near."] : [],
            withFixes ? explanation.Fixes.SelectMany(fix => Fix(fix, denies[true].Any())) : [],
            explanation.Notes.Select(note => $"Note: {note}"),
        ];
        return string.Join("\n\n", sections.Select(lines => string.Join('\n', lines.Select(PlainText.Escape))).Where(section => section.Length > 0));
    }

    private static IEnumerable<string> Request(Explanation explanation)
    {
        var caller = explanation.Facts.Caller;
        var groups = Show.List([.. caller.Memberships.GroupLabels.Select(Show.Text)]);
        var membership = caller.Kind switch
        {
            PrincipalKind.User => groups.Length > 0 ? $"a user in {groups}" : "a user in no group",
            PrincipalKind.Resource => $"a resource of type {Show.Text(caller.Type)}{(groups.Length > 0 ? $", in dynamic group {groups}" : "")}",
            _ => "a service",
        };
        var variables = ShownVariables.ForText(explanation).Select(variable => $"{Show.Text(variable.Name)} = {explanation.Names.In(Show.Value(variable.Value))}");
        return Rows("who", [$"{Show.Text(caller.Label)}, {membership}"])
            .Concat(Rows("permission", explanation.Verdicts.Select(verdict => Permission(verdict, explanation.Verdicts.Count > 1))))
            .Concat(Rows("variables", Capped([.. variables], MostVariables)));
    }

    private static string Permission(PermissionVerdict verdict, bool isOneOfSeveral) =>
        $"{verdict.Permission}, part of `{GrantReasons.Least(verdict.Permission)}`" +
        (!isOneOfSeveral ? "" : verdict.Decision.Allowed ? ": granted" : verdict.Decision.IsExplicitDeny ? ": denied" : ": missing");

    private static IEnumerable<string> Rows(string label, IEnumerable<string> values) => values.Select((value, index) => $"  {(index == 0 ? label : ""),-12}{value}");

    private static IEnumerable<string> Statements(string heading, IEnumerable<CitedStatement> statements, PlainNames names) =>
        statements.Any() ? statements.SelectMany(cited => Statement(cited, names)).Prepend(heading) : [];

    private static IEnumerable<string> Statement(CitedStatement cited, PlainNames names) =>
    [
        $"  {cited.Source}, attached to {Show.Text(cited.Attachment)}",
        $"    {PlainText.Shorten(OnOneLine(cited.Rule), LongestStatement)}",
        .. Capped([.. cited.Reasons.Select(reason => names.In(reason.Message)).Distinct()], MostReasons).Select(message => $"    - {message}"),
    ];

    // On one line, a comment would seem to take in the lines after it.
    private static string OnOneLine(Rule rule) =>
        rule.Text.Trim() is var text && text.AsSpan(..Math.Max(0, text.AsSpan().LastIndexOfAny('\r', '\n'))).Contains("//", StringComparison.Ordinal)
            ? StatementPrinter.Print(rule.Statement)
            : string.Join(' ', text.Split(['\r', '\n', '\t'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries));

    private static IEnumerable<string> Fix(PolicyFix fix, bool isDenied) => fix.Statements.Select(statement => $"  {statement}")
        .Prepend($"{(isDenied ? "Besides lifting the deny" : "To allow it")}, add to the root compartment of {Show.Text(fix.TenancyName)}:");

    private static IEnumerable<string> Capped(List<string> lines, int most) =>
        lines.Count <= most ? lines : lines.Take(most - 1).Append($"and {lines.Count - most + 1} more");
}
