namespace DisEmulator.Policy;

/// <summary>The parts of the statements that advice proposes.</summary>
internal static class StatementText
{
    /// <summary>The variables that name a resource. Object keys and names are finer, but change from one run of a program to the next.</summary>
    public static readonly string[] Scopes =
    [
        "target.workspace.id", "target.bucket.name", "target.secret.id",
        "target.group.name", "target.user.name", "target.policy.name", "target.dynamicgroup.name",
        "target.tag-namespace.name",
    ];

    /// <summary>Whether the text can stand between quotes and match nothing but itself.</summary>
    public static bool CanQuote(string text) =>
        text.Length > 0 && !text.Any(character => character is '\'' or '*' or (>= '\u2018' and <= '\u201F')) && PlainText.Escape(text) == text;

    /// <summary>The group as a subject names it, with its domain unless that is the default one; null if no statement can spell it.</summary>
    public static string? GroupName(Group group) => !CanQuote(group.Name) || !CanQuote(group.Domain) ? null
        : IdentityDomain.IsDefault(group.Domain) ? StatementPrinter.Name(group.Name)
        : $"'{group.Domain}'/'{group.Name}'";

    /// <summary>The compartment, as a policy of the root names it.</summary>
    public static string Location(CompartmentNode place)
    {
        var names = place.NamesBelow(place.Tenancy.Compartments.Root).ToList();
        return names.Count == 0 ? "tenancy"
            : names.TrueForAll(CanQuote) ? $"compartment {string.Join(':', names.Select(StatementPrinter.Name))}"
            : $"compartment id {StatementPrinter.Name(place.Id)}";
    }

    /// <summary>The tests that are not null, under <c>all</c> or <c>any</c> if there are several.</summary>
    public static string? Join(string keyword, IEnumerable<string?> tests) => tests.OfType<string>().ToList() switch
    {
        [] => null,
        [var only] => only,
        var several => $"{keyword} {{{string.Join(", ", several)}}}",
    };

    /// <summary>The end of a statement that holds if all the tests do.</summary>
    public static string Where(IEnumerable<string?> tests) => Join("all", tests) is { } condition ? $" where {condition}" : "";
}
