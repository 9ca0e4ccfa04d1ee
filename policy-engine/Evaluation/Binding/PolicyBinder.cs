namespace DisEmulator.Policy;

/// <summary>Why a statement cannot be saved. The cloud's own message is given where it is known.</summary>
internal sealed record BindingFault(Diagnostic Diagnostic, string? CloudMessage = null);

/// <summary>Turns the names in one policy's statements into the keys that requests carry.</summary>
internal sealed class PolicyBinder
{
    private readonly TenancyIndex _tenancy;
    private readonly PolicyDocument _policy;
    private readonly Aliases _aliases;
    private readonly PlaceBinder _places;

    public PolicyBinder(TenancyIndex tenancy, PolicyDocument policy, IReadOnlyList<ParsedStatement> statements)
    {
        (_tenancy, _policy, _aliases) = (tenancy, policy, new Aliases(statements));
        _places = new PlaceBinder(tenancy, policy, _aliases);
        for (var index = 0; index < statements.Count; index++)
        {
            if (statements[index].Statement is AccessStatement statement)
            {
                Rules.Add(Bind(index, statements[index].Text, statement));
            }
        }
    }

    public List<Rule> Rules { get; } = [];

    public IReadOnlyDictionary<string, string> BoundCompartments => _places.Bound;

    /// <summary>The groups or dynamic groups of a tenancy that a member of a subject names.</summary>
    public static IEnumerable<Group> GroupsNamed(TenancyIndex tenancy, SubjectKind kind, SubjectMember member) =>
        member.IsId ? GroupsOfKind(tenancy, kind).Where(group => member.Name.Is(group.Id))
        : Namesakes(tenancy, kind, member).Where(group => member.Domain?.Is(group.Domain) ?? IdentityDomain.IsDefault(group.Domain));

    /// <summary>Those with the member's name, in any domain.</summary>
    public static IEnumerable<Group> Namesakes(TenancyIndex tenancy, SubjectKind kind, SubjectMember member) =>
        kind == SubjectKind.Group ? tenancy.Principals.GroupsByName[member.Name.Text] : GroupsOfKind(tenancy, kind).Where(group => member.Name.Is(group.Name));

    public static IEnumerable<Group> GroupsOfKind(TenancyIndex tenancy, SubjectKind kind) =>
        kind == SubjectKind.Group ? tenancy.Model.Groups : tenancy.Principals.MatchingRules.Select(rule => rule.Group);

    private Rule Bind(int index, string text, AccessStatement statement)
    {
        List<BindingFault> faults = [];
        if (statement.IsDeny && !_tenancy.Model.DenyPolicies)
        {
            faults.Add(new(new(statement.KeywordSpan, "deny statements are not switched on in this tenancy", "set `denyPolicies: true` for it")));
        }

        if (statement.Kind == StatementKind.Endorse && _policy.CompartmentId != _tenancy.Model.Id)
        {
            faults.Add(new(new(statement.KeywordSpan, "an `endorse` statement belongs in a policy of the root compartment")));
        }

        var subjects = Subjects(statement, faults).ToList();
        var origin = statement.Origin?.TenancyAlias is { } alias ? _aliases.Require(AliasKind.Tenancy, alias, faults) : null;
        if (statement.Grant is AssociateGrant associate)
        {
            _places.Bind(associate.Location, faults);
        }

        return new Rule(_tenancy, _policy, index, text, statement)
        {
            Subjects = [.. subjects.Select(subject => statement.Origin is null ? subject : subject.Of(origin)).Distinct()],
            OriginId = origin,
            Place = _places.Bind(statement.Location, faults),
            Faults = faults,
        };
    }

    private IEnumerable<Key> Subjects(AccessStatement statement, List<BindingFault> faults)
    {
        var (kind, members, _) = statement.Subject;
        return kind switch
        {
            SubjectKind.AnyUser => [Key.AnyUser],
            SubjectKind.AnyGroup => [Key.AnyGroup],
            SubjectKind.Service => members.Select(member => Key.Service(member.Name.Text)),

            // Which resources the name picks out is unknown, so a deny takes in the whole type.
            SubjectKind.Resource => statement.IsDeny ? [Key.ResourceType(members[0].Name.Text)] : [],
            _ => members.SelectMany(member => GroupIds(statement, member, faults)).SelectMany(id => GroupKeys(statement, id)),
        };
    }

    private static Key[] GroupKeys(AccessStatement statement, string id) =>
        statement.Subject.Kind == SubjectKind.Group ? [Key.Group(id)]
        : statement.IsDeny ? [Key.DynamicGroup(id), Key.PerhapsInDynamicGroup(id)]
        : [Key.DynamicGroup(id)];

    private IEnumerable<string> GroupIds(AccessStatement statement, SubjectMember member, List<BindingFault> faults)
    {
        var kind = statement.Subject.Kind;
        return member.IsId ? [member.Name.Text]
            : statement.Kind != StatementKind.Admit ? GroupsNamed(_tenancy, kind, member).Select(group => group.Id)
            : _aliases.Require(kind == SubjectKind.Group ? AliasKind.Group : AliasKind.DynamicGroup, member.Name, faults) is { } id ? [id]
            : [];
    }
}
