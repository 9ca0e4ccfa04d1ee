namespace DisEmulator.Policy;

/// <summary>A statement's text with its tree, or else its first error. Warnings are about spellings that the cloud may refuse.</summary>
internal sealed record ParsedStatement(string Text, Statement? Statement, Diagnostic? Error, IReadOnlyList<Diagnostic> Warnings)
{
    public IReadOnlyList<TextSpan> Comments { get; init; } = [];
}

internal static class StatementParser
{
    private static readonly string[] Openers = ["allow", "deny", "define", "endorse", "admit"];

    public static ParsedStatement Parse(string text)
    {
        if (text.Length > PolicyLimits.StatementLength)
        {
            var message = $"the statement has {text.Length} characters, and the limit is {PolicyLimits.StatementLength}";
            return new ParsedStatement(text, null, new Diagnostic(new TextSpan(PolicyLimits.StatementLength, 1), message, "split it in several") { IsOverLimit = true }, []);
        }

        var scanner = new Scanner(text);
        try
        {
            Statement statement = scanner.Take("define") ? ParseDefine(scanner) : ParseAccess(scanner);
            return scanner.AtEnd ? new ParsedStatement(text, statement, null, scanner.Warnings) { Comments = scanner.Comments } : throw Trailing(scanner, statement);
        }
        catch (SyntaxException error)
        {
            return new ParsedStatement(text, null, PastedText.Wrapping(text) ?? PastedText.Ending(text, error.Diagnostic.Span.Start) ?? ConditionParser.RootCause(text, error.Diagnostic), []);
        }
    }

    private static DefineStatement ParseDefine(Scanner scanner)
    {
        var kind = scanner.Take("tenancy") ? AliasKind.Tenancy
            : scanner.Take("group") ? AliasKind.Group
            : scanner.Take("dynamic-group") ? AliasKind.DynamicGroup
            : scanner.Take("compartment") ? AliasKind.Compartment
            : throw scanner.Unexpected("`tenancy`, `group`, `dynamic-group` or `compartment`", ["tenancy", "group", "dynamic-group", "compartment"]);
        var alias = scanner.Name("an alias");
        scanner.Expect("as");
        return new DefineStatement(kind, alias, scanner.Name("an OCID"));
    }

    private static AccessStatement ParseAccess(Scanner scanner)
    {
        var start = scanner.Position;
        var isDeny = scanner.Take("deny");
        var kind = scanner.Take("endorse") ? StatementKind.Endorse
            : scanner.Take("admit") ? StatementKind.Admit
            : isDeny || scanner.Take("allow") ? StatementKind.Allow
            : throw scanner.Unexpected("`allow`, `deny`, `define`, `endorse` or `admit`", Openers);
        var keyword = scanner.From(start);
        var subject = SubjectParser.Parse(scanner);
        var origin = kind == StatementKind.Admit ? LocationParser.ParseOrigin(scanner, subject) : null;
        var grant = GrantParser.Parse(scanner, kind);
        var location = LocationParser.Parse(scanner, grant is AssociateGrant ? null : kind);
        var condition = scanner.Take("where") ? ConditionParser.Parse(scanner) : null;
        return new AccessStatement(kind, isDeny, keyword, subject, origin, grant, location, condition);
    }

    private static SyntaxException Trailing(Scanner scanner, Statement statement)
    {
        const string End = "the end of the statement";
        if (Array.Exists(Openers, scanner.At))
        {
            return scanner.Unexpected(End, help: "each statement is a string or a line of its own");
        }

        return statement switch
        {
            AccessStatement { Condition: not null } => scanner.Unexpected(End, help: ConditionParser.JoiningHelp(scanner)),
            AccessStatement => scanner.Unexpected($"`where` or {End}", ["where"], scanner.At(',') || scanner.At("and")
                ? "a statement has one location; write one statement for each"
                : scanner.At('/') ? "the names in a compartment path are joined by colons" : null),
            _ => scanner.Unexpected(End),
        };
    }
}
