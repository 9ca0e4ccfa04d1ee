namespace DisEmulator.Policy;

/// <summary>Reads what follows <c>where</c>. Matching rules share the grammar.</summary>
internal static class ConditionParser
{
    private static readonly string[] Keywords = ["any", "all", "sets-intersect", "sets-equal"];

    public static Condition Parse(Scanner scanner) => Parse(scanner, depth: 0);

    public static string? JoiningHelp(Scanner scanner) =>
        scanner.At("or") ? "write `any {first, second}`"
        : scanner.At("and") || scanner.At(',') ? "write `all {first, second}` or `any {first, second}`"
        : null;

    /// <summary>A value that was closed with a curly quote runs on to the next straight one, and the error shows only after that.</summary>
    public static Diagnostic RootCause(string text, Diagnostic error)
    {
        var at = error.Span.Start;
        if (at < 2 || text[at - 1] != '\'' || text.LastIndexOf('\'', at - 2) is not (>= 0 and var opening))
        {
            return error;
        }

        return StrayCharacters.FirstCurlyQuote(text, opening) is { } curly && curly.Span.Start < at ? curly : error;
    }

    private static Condition Parse(Scanner scanner, int depth)
    {
        var start = scanner.Position;
        if (scanner.At("all") || scanner.At("any"))
        {
            return ParseGroup(scanner, depth + 1);
        }

        if (scanner.At("sets-intersect") || scanner.At("sets-equal"))
        {
            return ComparisonParser.ParseSets(scanner);
        }

        if (scanner.Take("not") || scanner.Take('!'))
        {
            var absent = ParseVariable(scanner);
            return new Comparison(absent, ComparisonOperator.Absent, [], scanner.From(start));
        }

        return ComparisonParser.Parse(scanner, ParseVariable(scanner));
    }

    private static Word ParseVariable(Scanner scanner)
    {
        const string Expected = "a variable, such as `request.operation`";
        if (!scanner.NextWord.Contains('.'))
        {
            throw scanner.Unexpected(Expected, scanner.At("any") || scanner.At("all") ? null : Keywords, scanner.At('{') || scanner.At('(')
                ? "a list of conditions starts with `all {` or `any {`"
                : scanner.At('\'') ? "the variable comes first, and takes no quotes" : null);
        }

        return scanner.Word(Expected, colons: true);
    }

    private static ConditionGroup ParseGroup(Scanner scanner, int depth)
    {
        var keyword = scanner.Word("`all` or `any`");
        if (depth > PolicyLimits.ConditionNesting)
        {
            var message = $"conditions are nested more than {PolicyLimits.ConditionNesting} deep, which is the limit";
            throw new SyntaxException(new Diagnostic(keyword.Span, message) { IsOverLimit = true });
        }

        var opening = new TextSpan(scanner.Position, 1);
        var closer = scanner.Take('{') ? '}' : scanner.Take('(') ? ')' : throw scanner.Unexpected("`{`");
        if (closer == ')')
        {
            scanner.Warnings.Add(new Diagnostic(
                keyword.Span.Through(opening), $"the cloud may refuse parentheses after `{keyword.Text}`", $"use braces: `{keyword.Text} {{...}}`"));
        }

        List<Condition> members = [];
        do
        {
            members.Add(Parse(scanner, depth));
        }
        while (scanner.Take(','));
        if (!scanner.Take(closer))
        {
            throw scanner.Unexpected($"`,` or `{closer}`", help: scanner.NextWord.IsEmpty ? null : "commas separate the conditions in a list");
        }

        return new ConditionGroup(keyword.Is("all"), members, scanner.From(keyword.Span.Start));
    }
}
