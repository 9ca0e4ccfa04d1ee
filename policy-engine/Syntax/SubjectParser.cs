namespace DisEmulator.Policy;

internal static class SubjectParser
{
    private static readonly (string Keyword, SubjectKind Kind)[] Kinds =
    [
        ("group", SubjectKind.Group), ("any-user", SubjectKind.AnyUser), ("dynamic-group", SubjectKind.DynamicGroup),
        ("any-group", SubjectKind.AnyGroup), ("service", SubjectKind.Service), ("resource", SubjectKind.Resource),
    ];

    public static string Keyword(SubjectKind kind) => Array.Find(Kinds, entry => entry.Kind == kind).Keyword;

    public static Subject Parse(Scanner scanner)
    {
        var start = scanner.Position;
        var kind = ParseKind(scanner);
        List<SubjectMember> members = [];
        if (kind == SubjectKind.Resource)
        {
            members = [Plain(scanner.Name("a resource type")), Plain(scanner.Name("a resource name"))];
        }
        else if (kind is not (SubjectKind.AnyUser or SubjectKind.AnyGroup))
        {
            do
            {
                members.Add(ParseMember(scanner, kind));
            }
            while (scanner.Take(','));
        }

        return new Subject(kind, members, scanner.From(start));
    }

    private static SubjectKind ParseKind(Scanner scanner)
    {
        foreach (var (keyword, kind) in Kinds)
        {
            if (scanner.Take(keyword))
            {
                return kind;
            }
        }

        var help = scanner.At("user") ? "no statement names one user; use a group, or `any-user` with `where request.user.id = '...'`" : null;
        throw scanner.Unexpected("`group`, `dynamic-group`, `any-user`, `any-group` or `service`", [.. Kinds.Select(entry => entry.Keyword)], help);
    }

    private static SubjectMember ParseMember(Scanner scanner, SubjectKind kind)
    {
        var start = scanner.Position;
        var expected = kind == SubjectKind.Service ? "the name of a service" : "the name of a group";
        if (scanner.At("to") && GrantParser.VerbOf(scanner.SecondWord) is not null)
        {
            throw scanner.Unexpected(expected);
        }

        if (kind == SubjectKind.Service)
        {
            return Plain(scanner.Name(expected));
        }

        // A group may itself be called "id".
        var name = scanner.Name(expected);
        if (name.Is("id") && name.Span.Length == 2 && !scanner.At("to") && !scanner.At("of") && (scanner.At('\'') || !scanner.NextWord.IsEmpty))
        {
            return new SubjectMember(null, scanner.Name("an OCID"), IsId: true, scanner.From(start));
        }

        return scanner.Take('/') ? new SubjectMember(name, scanner.Name(expected), IsId: false, scanner.From(start)) : Plain(name);
    }

    private static SubjectMember Plain(Word name) => new(null, name, IsId: false, name.Span);
}
