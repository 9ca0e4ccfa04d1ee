namespace DisEmulator.Policy;

/// <summary>What is stored without complaint, and then does not do what it seems to.</summary>
internal static class SaveWarnings
{
    public static IEnumerable<PolicyWarning> Of(TenancyIndex tenancy, IReadOnlyList<ParsedStatement> statements) =>
        statements.SelectMany((parsed, index) => Doubts(tenancy, parsed).Select(doubt => new PolicyWarning(doubt.MessageWithHelp, index, doubt.Span)));

    /// <summary>The groups of a statement's subject that its own tenancy lacks.</summary>
    public static IEnumerable<Diagnostic> UnknownGroups(TenancyIndex tenancy, AccessStatement statement)
    {
        var kind = statement.Subject.Kind;
        return statement.Kind == StatementKind.Admit || kind is not (SubjectKind.Group or SubjectKind.DynamicGroup) ? [] : statement.Subject.Members
            .Where(member => !PolicyBinder.GroupsNamed(tenancy, kind, member).Any())
            .Select(member => new Diagnostic(
                member.Span, $"the tenancy has no {SubjectParser.Keyword(kind)} {PlainText.Quote(member.Name.Text)}{InDomain(member)}", Help(tenancy, kind, member)));
    }

    private static IEnumerable<Diagnostic> Doubts(TenancyIndex tenancy, ParsedStatement parsed) =>
        (parsed.Statement is AccessStatement statement ? UnknownGroups(tenancy, statement) : []).Concat(StatementChecks.Of(parsed).Select(doubt => doubt.Diagnostic));

    private static string InDomain(SubjectMember member) => member.IsInDefaultDomain ? "" : $" in the domain {PlainText.Quote(member.Domain!.Value.Text)}";

    private static string? Help(TenancyIndex tenancy, SubjectKind kind, SubjectMember member)
    {
        var otherKind = kind == SubjectKind.Group ? SubjectKind.DynamicGroup : SubjectKind.Group;
        return PolicyBinder.GroupsNamed(tenancy, otherKind, member).Any() ? $"did you mean `{SubjectParser.Keyword(otherKind)}`?"
            : member.IsId ? null
            : OcidChecks.IsOcid(member.Name.Text) ? "write `id` before each OCID"
            : InAnotherDomain(tenancy, kind, member) is { } meant ? $"did you mean {PlainText.Quote(StatementText.GroupName(meant) ?? meant.Label)}?"
            : member.Domain is { } domain && !DomainsOf(tenancy).Any(domain.Is) ? Spelling.DidYouMean(domain.Text, DomainsOf(tenancy)) ?? "it has no such domain"
            : Spelling.DidYouMean(member.Name.Text, PolicyBinder.GroupsOfKind(tenancy, kind).Select(group => group.Name));
    }

    // The domain was left out, is the wrong one, or stands inside the name's quotes.
    private static Group? InAnotherDomain(TenancyIndex tenancy, SubjectKind kind, SubjectMember member) =>
        PolicyBinder.Namesakes(tenancy, kind, member).FirstOrDefault()
        ?? (member.Name.Text.Contains('/') ? PolicyBinder.GroupsOfKind(tenancy, kind).FirstOrDefault(group => member.Name.Is($"{group.Domain}/{group.Name}")) : null);

    private static IEnumerable<string> DomainsOf(TenancyIndex tenancy) =>
        tenancy.Model.Domains.Select(domain => domain.Name).Append(IdentityDomain.DefaultName).Concat(tenancy.Model.Groups.Select(group => group.Domain)).Distinct();
}
