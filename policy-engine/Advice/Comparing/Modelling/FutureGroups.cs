namespace DisEmulator.Policy;

/// <summary>The groups that a future caller is free to be in.</summary>
/// <param name="In">Each one as a state has it or would, with the guard that says that the caller is in it.</param>
/// <param name="Axioms">What holds of any choice among them.</param>
internal sealed record GroupChoices(Func<TenancyIndex, IEnumerable<(Formula Guard, Group Group)>> In, Formula Axioms);

/// <summary>A tenancy's groups, those that statements name although they do not exist, and any others with any names and tags.</summary>
internal sealed class FutureGroups(Formulas formulas, Markers markers, Vocabulary words, TenancyPair home)
{
    public GroupChoices OfUsers(string domain) => Choices(SubjectKind.Group, domain, Vocabulary.Set(
        Existing(SubjectKind.Group, home.Index).Where(group => group.Domain.Equals(domain, StringComparison.OrdinalIgnoreCase)).Select(LabelOf)));

    /// <summary>Those that exist are left out, since their rules say who is in them.</summary>
    public GroupChoices OfResources() => Choices(SubjectKind.DynamicGroup, IdentityDomain.DefaultName, Vocabulary.Set(
        Existing(SubjectKind.DynamicGroup, home.Index).Select(LabelOf).Except(Existing(SubjectKind.DynamicGroup, home.Real).Select(LabelOf), StringComparer.OrdinalIgnoreCase)));

    private static string LabelOf(Group group) => SupposedWorld.Label(group.Domain, group.Name);

    private static IEnumerable<Group> Existing(SubjectKind kind, Pair<TenancyIndex> tenancy) => tenancy.Both.SelectMany(index => PolicyBinder.GroupsOfKind(index, kind));

    private GroupChoices Choices(SubjectKind kind, string domain, HashSet<string> labels)
    {
        var existing = Existing(kind, home.Index).ToList();
        var ids = Vocabulary.Set(home.Index.Both.SelectMany(tenancy => Worlds.Missing(tenancy, kind)).Where(member => member.IsId).Select(member => member.Name.Text).Concat(Admitted(kind)));
        ids.ExceptWith(existing.Select(group => group.Id));
        var (byName, byId) = (Many("group", "", null), Many("groupId", "", null));
        var takenNames = Vocabulary.Set(existing.Where(group => group.Domain.Equals(domain, StringComparison.OrdinalIgnoreCase)).Select(group => group.Name));
        var another = new Group(
            markers.For(Many("newGroup.id", "ocid1.group.oc1..new", Vocabulary.Set(ids.Concat(existing.Select(group => group.Id))))),
            markers.For(Many("newGroup.name", "new-group", takenNames)))
        {
            Domain = domain,
            DefinedTags = markers.Tags(words.TagKeys, SlotOwner.Caller, "newGroup.tag.", isMany: true),
        };

        Formula Present(string marker) => formulas.Any(markers.SlotsOf(marker)!.Select(formulas.Present));
        return new(
            tenancy =>
            [
                .. labels.Select(label => (formulas.Is(byName, label), SupposedWorld.GroupNamed(tenancy, kind, label))),
                .. ids.Select(id => (formulas.Is(byId, id), SupposedWorld.GroupWithId(tenancy, kind, id, domain))),
                (Formula.True, another),
            ],
            formulas.All(another.DefinedTags.Values.Append(another.Id).Select(marker => formulas.Implies(Present(marker), Present(another.Name)))
                .Append(formulas.Implies(Present(another.Name), Present(another.Id)))));
    }

    private static Slot Many(string key, string sample, IReadOnlySet<string>? taken) => new(SlotOwner.Caller, key, sample) { IsMany = true, Taken = taken };

    /// <summary>The OCIDs of this tenancy's groups that other tenancies admit.</summary>
    private IEnumerable<string> Admitted(SubjectKind kind) =>
        from rule in words.Rules
        where rule.Statement.Subject.Kind == kind && home.Index.Both.Any(tenancy => tenancy.Model.Id.Equals(rule.OriginId, StringComparison.OrdinalIgnoreCase))
        from member in rule.Statement.Subject.Members
        select member.IsId ? member.Name.Text : Worlds.Resolve(rule, kind == SubjectKind.Group ? AliasKind.Group : AliasKind.DynamicGroup, member.Name)!;
}
