namespace DisEmulator.Policy;

/// <summary>Reads from <c>to</c> through <c>in</c>.</summary>
internal static class GrantParser
{
    private static readonly (string Keyword, Verb Verb)[] Verbs =
        [("inspect", Verb.Inspect), ("read", Verb.Read), ("use", Verb.Use), ("manage", Verb.Manage)];

    public static string Keyword(Verb verb) => Array.Find(Verbs, entry => entry.Verb == verb).Keyword;

    public static Verb? VerbOf(ReadOnlySpan<char> word)
    {
        foreach (var (keyword, verb) in Verbs)
        {
            if (word.Equals(keyword, StringComparison.OrdinalIgnoreCase))
            {
                return verb;
            }
        }

        return null;
    }

    public static Grant Parse(Scanner scanner, StatementKind kind)
    {
        if (!scanner.At('{'))
        {
            scanner.Expect("to", HelpBeforeTo(scanner));
        }

        var grant = scanner.At('{') ? ParsePermissions(scanner)
            : kind != StatementKind.Allow && scanner.At("associate") ? ParseAssociate(scanner)
            : (Grant)ParseVerb(scanner);
        scanner.Expect("in", scanner.At(',') || scanner.At("and") ? "a statement has one resource type; write one statement for each"
            : scanner.AtEnd || scanner.At("where") ? "add `in tenancy` or `in compartment NAME`" : null);
        return grant;
    }

    private static string? HelpBeforeTo(Scanner scanner) =>
        scanner.At("to") || scanner.NextWord.IsEmpty ? null
        : scanner.At("of") ? "only an `admit` statement takes `of tenancy`"
        : VerbOf(scanner.NextWord) is not null ? "put `to` before the verb"
        : "commas separate names, and a name with blanks needs single quotes";

    private static VerbGrant ParseVerb(Scanner scanner)
    {
        var verb = VerbOf(scanner.NextWord) ?? throw scanner.Unexpected(
            "`inspect`, `read`, `use`, `manage` or a `{` list of permissions", [.. Verbs.Select(entry => entry.Keyword)],
            scanner.NextWord.Contains('_') ? "permissions stand in braces, with no resource type" : null);
        var span = scanner.Word("a verb").Span;
        if (scanner.At(',') || scanner.At("and"))
        {
            throw scanner.Unexpected("a resource type", help: "a statement has one verb, and each verb includes those below it");
        }

        if (scanner.At("in") && !scanner.SecondWord.Equals("in", StringComparison.OrdinalIgnoreCase))
        {
            throw scanner.Unexpected("a resource type", help: "name one, such as `dis-workspaces`, or a family, such as `dis-family`");
        }

        return new VerbGrant(verb, span, scanner.Word("a resource type"));
    }

    private static PermissionGrant ParsePermissions(Scanner scanner)
    {
        var start = scanner.Position;
        scanner.Take('{');
        List<Word> permissions = [];
        do
        {
            permissions.Add(scanner.Word("a permission"));
        }
        while (scanner.Take(','));
        scanner.Expect('}', "`,` or `}`");
        return new PermissionGrant(permissions, scanner.From(start));
    }

    private static AssociateGrant ParseAssociate(Scanner scanner)
    {
        var start = scanner.Position;
        scanner.Take("associate");
        var type = scanner.Word("a resource type");
        scanner.Expect("in");
        var location = LocationParser.Parse(scanner, null);
        scanner.Expect("with");
        return new AssociateGrant(type, location, scanner.Word("a resource type"), scanner.From(start));
    }
}
