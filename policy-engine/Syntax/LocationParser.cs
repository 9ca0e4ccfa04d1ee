namespace DisEmulator.Policy;

internal static class LocationParser
{
    private const string OnlyEndorse = "only an `endorse` statement reaches into another tenancy";

    /// <summary>Reads what follows <c>in</c>. With no kind, as on either side of <c>associate</c>, it may lie in any tenancy.</summary>
    public static Location Parse(Scanner scanner, StatementKind? kind)
    {
        var start = scanner.Position;
        var mayBeAbroad = kind is null or StatementKind.Endorse;
        var mustBeAbroad = kind is StatementKind.Endorse;
        if (mayBeAbroad && scanner.Take("any-tenancy"))
        {
            return new Location(LocationKind.AnyTenancy, [], null, scanner.From(start));
        }

        if (scanner.Take("tenancy"))
        {
            var hasAlias = mustBeAbroad || (mayBeAbroad && !scanner.AtEnd && !scanner.At("with") && !scanner.At("where"));
            return new Location(LocationKind.Tenancy, [], hasAlias ? ParseAlias(scanner) : null, scanner.From(start));
        }

        if (!scanner.Take("compartment"))
        {
            throw mustBeAbroad
                ? scanner.Unexpected("`tenancy ALIAS`, `any-tenancy` or `compartment`", ["tenancy", "any-tenancy", "compartment"])
                : scanner.Unexpected("`tenancy` or `compartment`", ["tenancy", "compartment"],
                    scanner.At("any-tenancy") ? OnlyEndorse : scanner.NextWord.IsEmpty ? null : "write `compartment` before a compartment's name");
        }

        var (pathKind, path) = ParsePath(scanner);
        Word? alias = null;
        if (mustBeAbroad || scanner.At("of"))
        {
            if (!mayBeAbroad)
            {
                throw scanner.Unexpected("`where` or the end of the statement", help: OnlyEndorse);
            }

            scanner.Expect("of", "an `endorse` statement says whose compartment it means: `of tenancy ALIAS`");
            scanner.Expect("tenancy");
            alias = ParseAlias(scanner);
        }

        return new Location(pathKind, path, alias, scanner.From(start));
    }

    /// <summary>Reads the <c>of tenancy ALIAS</c> of an admit.</summary>
    public static Location ParseOrigin(Scanner scanner, Subject subject)
    {
        scanner.Expect("of", "an `admit` statement says where its subject comes from: `of tenancy ALIAS`");
        var start = scanner.Position;
        if (scanner.Take("any-tenancy"))
        {
            return subject.Members.Count == 0
                ? new Location(LocationKind.AnyTenancy, [], null, scanner.From(start))
                : throw new SyntaxException(scanner.From(start), "only `any-user` and `any-group` can be admitted from `any-tenancy`", "write `of tenancy ALIAS`");
        }

        scanner.Expect("tenancy");
        return new Location(LocationKind.Tenancy, [], ParseAlias(scanner), scanner.From(start));
    }

    private static Word ParseAlias(Scanner scanner) => ParseName(scanner, "the alias of a tenancy");

    private static (LocationKind, List<Word>) ParsePath(Scanner scanner)
    {
        const string Expected = "the name of a compartment";
        List<Word> path = [ParseName(scanner, Expected)];
        if (path[0].Is("id") && path[0].Span.Length == 2 && !scanner.AtEnd && !scanner.At(':') && !scanner.At("where") && !scanner.At("of"))
        {
            return (LocationKind.CompartmentId, [scanner.Name("an OCID")]);
        }

        while (scanner.Take(':'))
        {
            path.Add(ParseName(scanner, Expected));
        }

        return (LocationKind.CompartmentPath, path);
    }

    // Keywords are not reserved, but a "where" with a word behind it shows that the name was left out.
    private static Word ParseName(Scanner scanner, string expected) =>
        scanner.At("where") && !scanner.SecondWord.IsEmpty && !scanner.SecondWord.Equals("where", StringComparison.OrdinalIgnoreCase)
            ? throw scanner.Unexpected(expected)
            : scanner.Name(expected);
}
