namespace DisEmulator.Policy;

/// <summary>A statement in the form in which it is compared with others. Names are in upper case.</summary>
internal sealed class LintedStatement(StatementIndex index, string attachment, string text, AccessStatement syntax)
{
    public const string AnyUser = "any-user";
    public const string AnyGroup = "any-group";

    public StatementIndex Index => index;

    /// <summary>The compartment that its policy is attached to, from which its path starts.</summary>
    public string Attachment => attachment;

    public string Text => text;

    public AccessStatement Syntax => syntax;

    public Reach Reach { get; } = new(syntax);

    /// <summary>Statements add up only where this is equal. An alias means nothing outside its policy.</summary>
    public string Sphere { get; } = syntax.Kind == StatementKind.Allow
        ? $"{syntax.IsDeny}"
        : $"{syntax.IsDeny} {syntax.Kind} {index.Policy} {syntax.Origin?.TenancyAlias?.Text}{syntax.Location.TenancyAlias?.Text}".ToUpperInvariant();

    public IReadOnlySet<string> Subjects { get; } = syntax.Subject.Kind switch
    {
        SubjectKind.AnyUser => [AnyUser],
        SubjectKind.AnyGroup => [AnyGroup],
        SubjectKind.Resource => [StatementPrinter.Print(syntax.Subject).ToUpperInvariant()],
        var kind => syntax.Subject.Members
            .Select(member => $"{kind} {member.IsId} {(member.IsInDefaultDomain ? "" : member.Domain?.Text)}/{member.Name.Text}".ToUpperInvariant()).ToHashSet(),
    };

    /// <summary>The conditions that must all hold.</summary>
    public IReadOnlySet<string> Conditions { get; } = Conjuncts(syntax.Condition).Select(part => StatementPrinter.Print(part).ToUpperInvariant()).ToHashSet();

    private string Path { get; } = string.Concat(syntax.Location.Path.Select(name => name.Text + ":")).ToUpperInvariant();

    /// <summary>Whether its location is certain to contain the other's.</summary>
    public bool Contains(LintedStatement other) => Path.Length == 0 || (Attachment == other.Attachment && other.Path.StartsWith(Path, StringComparison.Ordinal));

    /// <summary>The same, unless that is ruled out. Without the tenancy, an OCID or a path from elsewhere can be anywhere.</summary>
    public bool MayContain(LintedStatement other) => Contains(other) || (other.Path.Length > 0 &&
        (Attachment != other.Attachment || Syntax.Location.Kind == LocationKind.CompartmentId || other.Syntax.Location.Kind == LocationKind.CompartmentId));

    private static IEnumerable<Condition> Conjuncts(Condition? condition) => condition switch
    {
        null => [],
        ConditionGroup group when group.IsAll || group.Members.Count == 1 => group.Members.SelectMany(Conjuncts),
        _ => [condition],
    };
}
