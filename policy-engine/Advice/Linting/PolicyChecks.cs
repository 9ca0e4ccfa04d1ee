namespace DisEmulator.Policy;

/// <summary>What the cloud refuses when a policy is saved. Lint only warns of it, as a file may hold part of a policy, or several.</summary>
internal static class PolicyChecks
{
    public static IEnumerable<Doubt> Of(ParsedStatement parsed, int position, int count, Aliases aliases)
    {
        if (position == PolicyLimits.StatementsPerPolicy)
        {
            yield return new Doubt("too-many", new TextSpan(0, parsed.Text.Length),
                $"there are {count} statements, and the limit for one policy is {PolicyLimits.StatementsPerPolicy}", "save them as several policies");
        }

        if (parsed.Statement is DefineStatement define && !define.Id.Is(aliases.Find(define.Kind, define.Alias)!))
        {
            yield return new Doubt("alias", define.Alias.Span, $"the alias {PlainText.Quote(define.Alias.Text)} already stands for another OCID");
        }

        if (parsed.Statement is AccessStatement statement)
        {
            foreach (var doubt in UndefinedAliases(statement, aliases).Concat(BareIds(statement)))
            {
                yield return doubt;
            }
        }
    }

    private static IEnumerable<Doubt> UndefinedAliases(AccessStatement statement, Aliases aliases)
    {
        List<BindingFault> faults = [];
        foreach (var location in (Location?[])[statement.Origin, (statement.Grant as AssociateGrant)?.Location, statement.Location])
        {
            if (location?.TenancyAlias is { } alias)
            {
                aliases.Require(AliasKind.Tenancy, alias, faults);
            }
        }

        foreach (var member in statement.Kind == StatementKind.Admit ? GroupNames(statement.Subject) : [])
        {
            aliases.Require(statement.Subject.Kind == SubjectKind.Group ? AliasKind.Group : AliasKind.DynamicGroup, member, faults);
        }

        return faults.Select(fault => new Doubt("alias", fault.Diagnostic));
    }

    private static IEnumerable<Doubt> BareIds(AccessStatement statement) => GroupNames(statement.Subject)
        .Concat(statement.Location is { Kind: LocationKind.CompartmentPath, Path: [var only] } ? [only] : [])
        .Where(name => OcidChecks.IsOcid(name.Text))
        .Select(name => new Doubt("bare-ocid", name.Span, "this OCID is read as a name", "write `id` before it"));

    private static IEnumerable<Word> GroupNames(Subject subject) =>
        subject.Kind is SubjectKind.Group or SubjectKind.DynamicGroup ? subject.Members.Where(member => !member.IsId).Select(member => member.Name) : [];
}
