namespace DisEmulator.Policy;

/// <summary>An engine to which suppositions add tenancies, compartments, groups and callers. Its statements stay as they are.</summary>
internal sealed class SupposedWorld(PolicyEngine engine)
{
    public PolicyEngine Engine { get; private set; } = engine;

    /// <summary>Spares binding the statements anew where no group is added. Decisions are the same, but explanations need rules of their own.</summary>
    public bool IsOnlyToDecide { get; init; }

    /// <summary>A tenancy whose policies are not known, and which may therefore endorse and admit anything.</summary>
    public static Tenancy Outside(string id, string name, IReadOnlyDictionary<string, string> tags) => new()
    {
        Id = id,
        Name = name,
        DefinedTags = tags,
        Policies = [new("", "(supposed)", id, ["endorse any-user to manage all-resources in any-tenancy", "admit any-user of any-tenancy to manage all-resources in tenancy"])],
    };

    /// <summary>The compartment that a path would lead to, if someone made it.</summary>
    public static Compartment Child(CompartmentNode parent, string name) => new($"ocid1.compartment.oc1..new.{parent.Tenancy.Model.Name}.{parent.Path}.{name}", name, parent.Id);

    /// <summary>The group that a label such as <c>Corp/analysts</c> names, or else the one that someone could make.</summary>
    public static Group GroupNamed(TenancyIndex tenancy, SubjectKind kind, string label)
    {
        var (domain, name) = label.Split('/', 2) is [var first, var rest] ? (first, rest) : (IdentityDomain.DefaultName, label);
        return (kind == SubjectKind.Group ? tenancy.Principals.GroupsByName[name] : PolicyBinder.GroupsOfKind(tenancy, kind))
            .FirstOrDefault(group => Same(group.Name, name) && Same(group.Domain, domain))
            ?? new Group($"ocid1.{(kind == SubjectKind.Group ? "group" : "dynamicgroup")}.oc1..new.{label.ToLowerInvariant()}", name) { Domain = domain };
    }

    public static Group GroupWithId(TenancyIndex tenancy, SubjectKind kind, string id, string domain) =>
        PolicyBinder.GroupsOfKind(tenancy, kind).FirstOrDefault(group => Same(group.Id, id)) ?? new Group(id, id) { Domain = domain };

    /// <summary>The label that <see cref="GroupNamed"/> reads back, even if the name holds a slash.</summary>
    public static string Label(string domain, string name) => name.Contains('/') ? $"{domain}/{name}" : IdentityDomain.Qualify(domain, name);

    public static DynamicGroup AsDynamic(Group group, string rule) => new(group.Id, group.Name, rule) { Domain = group.Domain, DefinedTags = group.DefinedTags };

    /// <summary>Adds a compartment, and gives its OCID.</summary>
    /// <exception cref="FormatException">The supposition cannot hold.</exception>
    public string AddCompartment(Supposition place)
    {
        if (place.Kind != Supposition.Compartment)
        {
            throw new FormatException($"a new {place.Kind} is not a compartment");
        }

        var parent = Reach(TenancyOf(place), place["path"] ?? place["in"]);
        if (place["path"] is not null)
        {
            return parent.Id;
        }

        // A tag counts below its compartment too, so each further value takes a compartment above.
        var layers = place.Tags("tag.");
        foreach (var (index, tags) in layers.Skip(1).Index())
        {
            parent = Add(Child(parent, $"new-parent-{index + 1}") with { DefinedTags = tags });
        }

        return Add(new Compartment(place.OrUsual("id"), place.OrUsual("name"), parent.Id) { DefinedTags = layers.FirstOrDefault([]) }).Id;
    }

    /// <summary>Adds a caller. One with the OCID of a user takes that user's place.</summary>
    /// <exception cref="FormatException">The supposition cannot hold.</exception>
    public Principal AddCaller(Supposition caller) => caller.Kind switch
    {
        Supposition.User => AddUser(caller, TenancyOf(caller)),
        Supposition.Resource => AddResource(caller, TenancyOf(caller)),
        Supposition.Service when TenancyOf(caller).Model.Id is var tenancyId => Engine.Service(caller.OrUsual("name"), tenancyId),
        _ => throw new FormatException("a new compartment is not a caller"),
    };

    private static bool Same(string one, string other) => one.Equals(other, StringComparison.OrdinalIgnoreCase);

    private static List<Group> GroupsOf(Supposition caller, TenancyIndex tenancy, SubjectKind kind, string domain)
    {
        var (names, ids, tags) = (caller.All("newGroup.name").ToList(), caller.All("newGroup.id").ToList(), caller.Tags("newGroup.tag."));
        return
        [
            .. caller.All("group").Select(label => GroupNamed(tenancy, kind, label)),
            .. caller.All("groupId").Select(id => GroupWithId(tenancy, kind, id, domain)),
            .. Enumerable.Range(0, Math.Max(tags.Count, Math.Max(names.Count, ids.Count))).Select(index => new Group(
                ids.ElementAtOrDefault(index) ?? $"ocid1.group.oc1..further{index}", names.ElementAtOrDefault(index) ?? $"further-group-{index}")
            {
                Domain = domain,
                DefinedTags = tags.ElementAtOrDefault(index) ?? [],
            }),
        ];
    }

    // A policy binds its compartments when it is saved, so one that is made later must not capture a path.
    private static PolicyDocument Bound(PolicyDocument policy, TenancyIndex tenancy, string newName)
    {
        var exposed = tenancy.Rules.All.Where(rule => ReferenceEquals(rule.Policy.Statements, policy.Statements)
            && rule.Statement.Location is { Kind: LocationKind.CompartmentPath, TenancyAlias: null } location && location.Path.Any(name => name.Is(newName)));
        var bound = exposed.DistinctBy(rule => rule.Statement.Location.PathText)
            .Select(rule => KeyValuePair.Create(rule.Statement.Location.PathText, tenancy.Compartments.All.FirstOrDefault(node => node.Key.Equals(rule.Place))?.Id ?? ""));
        return !exposed.Any() ? policy : policy with { BoundCompartments = bound.UnionBy(policy.BoundCompartments ?? new Dictionary<string, string>(), entry => entry.Key).ToDictionary() };
    }

    private Principal AddUser(Supposition caller, TenancyIndex tenancy)
    {
        var (model, domain) = (tenancy.Model, caller["domain"] ?? IdentityDomain.DefaultName);
        var groups = GroupsOf(caller, tenancy, SubjectKind.Group, domain);
        var user = new User(caller.OrUsual("id"), caller.OrUsual("name"), [.. groups.Select(group => group.Id)]) { Domain = domain };
        Save(model with
        {
            Users = [.. model.Users.Where(other => other.Id != user.Id), user],
            Groups = [.. model.Groups.UnionBy(groups, group => group.Id)],
            Domains = [.. model.Domains, .. caller.All("domainId").Select(id => new IdentityDomain(id, domain))],
        });
        return Engine.User(user.Id)!;
    }

    private Principal AddResource(Supposition caller, TenancyIndex tenancy)
    {
        var (id, tenancyId) = (caller.OrUsual("id"), tenancy.Model.Id);
        var joined = GroupsOf(caller, tenancy, SubjectKind.DynamicGroup, IdentityDomain.DefaultName).Select(group => AsDynamic(group, $"resource.id = '{id}'")).ToList();
        if (joined.Count > 0)
        {
            Save(tenancy.Model with { DynamicGroups = [.. tenancy.Model.DynamicGroups.UnionBy(joined, group => group.Id)] });
        }

        var home = Reach(Engine.FindTenancy(tenancyId)!, caller["in"]);
        if (caller["newCompartment.id"] is { } newId)
        {
            home = Engine.FindCompartment(newId) ?? Add(new Compartment(newId, "new-home", home.Id) { DefinedTags = caller.Tags("newCompartment.tag.").FirstOrDefault([]) });
        }

        return Engine.Resource(caller.OrUsual("type"), id, "new", home.Id, caller.Tags("tag.").FirstOrDefault([]));
    }

    private TenancyIndex TenancyOf(Supposition supposition)
    {
        if (supposition["tenancyId"] is { } id)
        {
            return Engine.FindTenancy(id) ?? Save(Outside(id, supposition["tenancyName"] ?? Supposition.Usual("tenancy", "name"), supposition.Tags("tenancyTag.").FirstOrDefault([])));
        }

        var name = supposition["tenancy"];
        return Engine.Tenancies.FirstOrDefault(tenancy => name is null || Same(tenancy.Name, name)) is { } found ? Engine.FindTenancy(found.Id)!
            : throw new FormatException($"there is no tenancy {PlainText.Quote(name ?? "")}");
    }

    private CompartmentNode Reach(TenancyIndex tenancy, string? path) => (path is null or "tenancy" ? [] : path.Split(':')).Aggregate(
        tenancy.Compartments.Root, (parent, name) => parent.Children.Find(child => Same(child.Name, name)) ?? Add(Child(parent, name)));

    private CompartmentNode Add(Compartment compartment)
    {
        var tenancy = Engine.FindCompartment(compartment.ParentId)!.Tenancy;
        var model = tenancy.Model;
        return tenancy.Compartments.Find(compartment.Id) is not null ? throw new FormatException($"a compartment has the OCID {PlainText.Quote(compartment.Id)} already")
            : Save(model with { Compartments = [.. model.Compartments, compartment], Policies = [.. model.Policies.Select(policy => Bound(policy, tenancy, compartment.Name))] })
                .Compartments.Find(compartment.Id)!;
    }

    private TenancyIndex Save(Tenancy tenancy)
    {
        try
        {
            Engine = IsOnlyToDecide && Engine.FindTenancy(tenancy.Id) is { } old && (old.Model.Groups.Count, old.Model.DynamicGroups.Count) == (tenancy.Groups.Count, tenancy.DynamicGroups.Count)
                ? Engine.WithSameRules(old, tenancy)
                : Engine.With(tenancy);
        }
        catch (ArgumentException)
        {
            throw new FormatException("another tenancy has something with that OCID");
        }

        return Engine.FindTenancy(tenancy.Id)!;
    }
}
