namespace DisEmulator.Policy;

/// <summary>
/// The callers that a tenancy may come to have: a user of each domain in any groups, a resource of any type, place and tags, and any
/// service. One that a statement names by its OCID or name may be among them, in other groups or another place.
/// </summary>
internal sealed class FutureCallers(Formulas formulas, Markers markers, Worlds worlds, TenancyPair home, IReadOnlyList<Principal> present)
{
    private const string AnyOcid = "ocid1.*";
    private const string UserOcid = "ocid1.user.*";

    private readonly FutureGroups _groups = new(formulas, markers, worlds.Words, home);

    public IEnumerable<CallerPair> All()
    {
        var listed = home.Index.Both.SelectMany(index => index.Model.Domains.Select(domain => domain.Name)
            .Concat(index.Model.Groups.Select(group => group.Domain)).Concat(index.Model.Users.Select(user => user.Domain)));
        var domains = Vocabulary.Set(listed.Prepend(IdentityDomain.DefaultName));
        foreach (var domain in domains)
        {
            yield return User(domain, null);
        }

        yield return Resource(null);
        yield return Resource(Principal.InstanceType);
        yield return Service();
        if (worlds.Words.Variables.Any(variable => variable.StartsWith("request.domain.", StringComparison.OrdinalIgnoreCase)))
        {
            var ids = Vocabulary.Set(home.Index.Both.SelectMany(index => index.Model.Domains, (_, domain) => domain.Id));
            var (name, id) = (Required("domain", "new-domain", domains), Required("domainId", "ocid1.domain.oc1..new", ids));
            var marked = new IdentityDomain(markers.For(id), markers.For(name));
            yield return User(marked.Name, marked) with { Complete = values => Array.ForEach([name, id], slot => values.ValuesOf(slot)) };
        }
    }

    private static Slot Required(string key, string sample, IReadOnlySet<string>? taken) => new(SlotOwner.Caller, key, sample) { IsRequired = true, Taken = taken };

    // Only what variables can read is kept, since a probe is made for each group.
    private static Tenancy Bare(TenancyIndex tenancy) => tenancy.Model with { Compartments = [], Groups = [], Users = [], DynamicGroups = [], Resources = [], Policies = [] };

    private Slot Id(string kind, IEnumerable<Principal> mayBe) =>
        Required("id", Supposition.Usual(kind, "id"), Vocabulary.Set(present.Select(one => one.Id).Except(mayBe.Select(one => one.Id))));

    private bool IsAtHome(Principal principal) => home.Real.Both.Any(index => index.Model.Id == principal.TenancyId);

    private CallerPair User(string domain, IdentityDomain? newDomain)
    {
        var neighbours = present.Where(one => IsAtHome(one) && domain.Equals(one.Domain, StringComparison.OrdinalIgnoreCase)).ToList();
        var named = neighbours.Where(one => worlds.Words.Values.Contains(one.Id) || worlds.Words.Values.Contains(one.Name)).DistinctBy(one => one.Name).ToList();
        var id = Id(Supposition.User, named);
        var name = Required("name", Supposition.Usual(Supposition.User, "name"), Vocabulary.Set(neighbours.Select(one => one.Name).Except(named.Select(one => one.Name))));
        var user = new User(markers.For(id), markers.For(name), []) { Domain = domain };
        var choices = _groups.OfUsers(domain);
        CallerModel Model(TenancyIndex tenancy)
        {
            var bare = Bare(tenancy) with { Domains = newDomain is null ? tenancy.Model.Domains : [newDomain] };
            Principal Probe(params Group[] groups) =>
                new TenancyIndex(bare with { Groups = groups, Users = [user with { GroupIds = [.. groups.Select(group => group.Id)] }] }).Principals.User(user.Id);
            return new(tenancy, Probe()) { InGroups = [.. choices.In(tenancy).Select(choice => (choice.Guard, Probe(choice.Group)))] };
        }

        var same = named.Select(one => (Id: formulas.Is(id, one.Id), Name: formulas.Is(name, one.Name)));
        return new(home.Index.Select(Model), home)
        {
            Future = new(Supposition.User, newDomain is not null || IdentityDomain.IsDefault(domain) ? [] : [("domain", domain)]),
            Axioms = formulas.All(same.SelectMany(one => (Formula[])[formulas.Implies(one.Id, one.Name), formulas.Implies(one.Name, one.Id)])
                .Append(formulas.Implies(formulas.Fits(id, AnyOcid), formulas.Fits(id, UserOcid))).Append(choices.Axioms)),
        };
    }

    /// <param name="fixedType">A type that variables treat in a way of its own; null for all others.</param>
    private CallerPair Resource(string? fixedType)
    {
        var type = Required("type", Supposition.Usual(Supposition.Resource, "type"), Vocabulary.Set([Principal.InstanceType, "user", "service"]));
        Formula IsType(string name) => fixedType is null ? formulas.Is(type, name) : Formula.Of(name.Equals(fixedType, StringComparison.OrdinalIgnoreCase));
        var named = present.Where(one => one.Kind == PrincipalKind.Resource && IsAtHome(one) && worlds.Words.Values.Contains(one.Id)).ToList();
        var id = Id(Supposition.Resource, named);
        var marked = new MatchedResource(fixedType ?? markers.For(type), markers.For(id), "", markers.Tags(worlds.Words.TagKeys, SlotOwner.Caller, "tag."));

        var (where, newId) = (new Slot(SlotOwner.Caller, "in", ""), Required("newCompartment.id", "ocid1.compartment.oc1..newhome", worlds.CompartmentIds));
        var (newHomeId, newHomeTags) = (markers.For(newId), markers.Tags(worlds.Words.TagKeys, SlotOwner.Caller, "newCompartment.tag."));
        var places = home.Root.Tree.Select(place => (Guard: place.Parent is null ? formulas.Present(where).Not : formulas.Is(where, place.Node.Either.Path), Place: place)).ToList();
        var inNewHome = formulas.Is(where, "tenancy");
        var choices = _groups.OfResources();
        CallerModel Model(TenancyIndex tenancy)
        {
            var nodes = places.ConvertAll(place => (place.Guard, Node: place.Place.Node.Both.First(node => node.Tenancy == tenancy)));
            var (bare, rootId) = (Bare(tenancy), tenancy.Model.Id);
            Principal Probe(TenancyIndex index, string compartmentId) => index.Principals.Resource(marked.Type, marked.Id, "new", compartmentId, marked.DefinedTags);
            var tree = new TenancyIndex(bare with { Compartments = [.. tenancy.Model.Compartments, new(newHomeId, "new-home", rootId) { DefinedTags = newHomeTags }] });
            List<(Formula Guard, string Id)> homes = [.. nodes.Select(one => (one.Guard, one.Node.Id)), (inNewHome, newHomeId)];
            var rules = new MatchingRuleEncoder(formulas, markers, [.. homes.Select(one => (one.Guard, marked with { CompartmentId = one.Id }))]);
            var groups = tenancy.Principals.MatchingRules.Select(rule => (Guard: rules.Encode(rule.Condition, ifUnquoted: false), rule.Group)).Concat(choices.In(tenancy));
            return new(tenancy, Probe(tree, rootId))
            {
                InPlaces = [.. homes.Select(one => (one.Guard, Probe(tree, one.Id)))],
                InGroups = [.. groups.Where(one => one.Guard != Formula.False).Select(one =>
                    (one.Guard, Probe(new TenancyIndex(bare with { DynamicGroups = [SupposedWorld.AsDynamic(one.Group, "resource.id != 'none'")] }), rootId)))],
                Perhaps =
                [
                    .. tenancy.Principals.MatchingRules.Select(rule => (rules.Encode(rule.Condition, ifUnquoted: true), Key.PerhapsInDynamicGroup(rule.Group.Id))),
                    .. worlds.Words.Named(SubjectKind.Resource).Select(name => (IsType(name), Key.ResourceType(name))),
                ],
            };
        }

        return new(home.Index.Select(Model), home)
        {
            Future = new(Supposition.Resource, fixedType is null ? [] : [("type", fixedType)]),
            Axioms = formulas.All(
            [
                .. named.Select(one => formulas.Implies(formulas.Is(id, one.Id), IsType(one.Type))),
                formulas.Implies(formulas.Fits(id, $"ocid1.{Principal.WorkspaceType}.*"), IsType(Principal.WorkspaceType)),
                formulas.Fits(id, UserOcid).Not,
                formulas.Any(places.Select(place => place.Guard).Append(inNewHome)),
                choices.Axioms,
            ]),
            Complete = values =>
            {
                if (values.Satisfies(inNewHome))
                {
                    values.ValuesOf(newId);
                    values.Texts.Remove(where);
                }
                else
                {
                    values.Texts.Remove(newId);
                }
            },
        };
    }

    private CallerPair Service()
    {
        var name = Required("name", Supposition.Usual(Supposition.Service, "name"), Vocabulary.Set(present.Where(one => one.Kind != PrincipalKind.Service).Select(one => one.Id)));
        var marker = markers.For(name);
        List<(Formula, Key)> named = [.. worlds.Words.Named(SubjectKind.Service).Select(service => (formulas.Is(name, service), Key.Service(service)))];
        return new(home.Index.Select(tenancy => new CallerModel(tenancy, tenancy.Principals.Service(marker)) { Perhaps = named }), home)
        {
            Future = new(Supposition.Service, []),
            Axioms = formulas.Fits(name, AnyOcid).Not,
        };
    }
}
