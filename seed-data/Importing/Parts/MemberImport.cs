using System.Text.Json.Nodes;
using DisEmulator.Policy;

namespace DisEmulator.SeedData;

/// <summary>Takes over groups, dynamic groups and users, and who is in which group.</summary>
internal sealed class MemberImport(Inventory things, DomainImport domains, ItemWriter items, ImportNotes notes)
{
    private const string Administrators = ScenarioTenancy.AdministratorsGroup;
    private const string EveryUser = "All Domain Users";

    private readonly List<Member> _groups = [];
    private readonly List<Member> _dynamicGroups = [];
    private readonly List<Member> _users = [];

    // By OCID, and by the other id that a domain's own API has.
    private readonly Dictionary<string, Member> _byKey = [];

    public IEnumerable<JsonObject> Groups => Sorted(_groups);

    public IEnumerable<JsonObject> DynamicGroups => Sorted(_dynamicGroups);

    public IEnumerable<JsonObject> Users => Sorted(_users);

    public int MostDynamicGroups => _dynamicGroups.CountBy(group => group.Domain).Select(domain => domain.Value).DefaultIfEmpty().Max();

    /// <summary>How a scenario names the user with this OCID; null if it has none.</summary>
    public string? UserLabel(string? id) => id is not null && _byKey.GetValueOrDefault(id) is { Kind: ThingKinds.User } user ? user.Label : null;

    public void Read(IReadOnlyList<AccessStatement> statements)
    {
        foreach (var thing in things[ThingKinds.Group].Concat(things[ThingKinds.User]).Concat(things[ThingKinds.DynamicGroup]))
        {
            Add(thing);
        }

        ReadMemberships();
        ProvideNamedGroups(things.IsWhole ? [] : statements);
        ProvideAdministrator();
        foreach (var user in _users)
        {
            user.Item.WithTexts("groups", user.Groups.Select(group => group.Name.Contains('/') ? $"{group.Domain}/{group.Name}" : group.Name).Order(StringComparer.OrdinalIgnoreCase));
        }
    }

    private static IEnumerable<JsonObject> Sorted(List<Member> members) =>
        members.OrderBy(member => IdentityDomain.IsDefault(member.Domain) ? "" : member.Domain, StringComparer.OrdinalIgnoreCase).Select(member => member.Item);

    private Member? Add(Thing thing, string? knownDomain = null)
    {
        if ((knownDomain ?? domains.Of(thing)) is not { } domain)
        {
            return null;
        }

        var member = Add(thing.Kind, domain, items.Named(thing, thing.Kind == ThingKinds.User ? NameRule.User : IdentityRules.GroupName, domain), thing);
        member.Item.With("description", ItemWriter.Description(thing)).With("definedTags", items.Tags(thing))
            .With("publicKey", thing.Text("publickey"))
            .With("matchingRule", thing.Kind == ThingKinds.DynamicGroup ? RuleOf(thing) : null);
        _byKey[thing.Key] = member;
        _byKey.TryAdd($"{domain} {thing.Text("id")}", member);
        return member;
    }

    private Member Add(string kind, string domain, JsonObject item, Thing? thing = null)
    {
        // Without its domain, a name with a slash would be read as DOMAIN/NAME.
        if (!IdentityDomain.IsDefault(domain) || item.Name().Contains('/'))
        {
            item.Insert(1, "domain", domain);
        }

        var member = new Member(kind, domain, item, thing);
        (kind == ThingKinds.User ? _users : kind == ThingKinds.Group ? _groups : _dynamicGroups).Add(member);
        return member;
    }

    private string? RuleOf(Thing group)
    {
        var rule = group.Text("matchingrule")?.Trim();
        if (rule is null)
        {
            notes.DoubtIfDenied(
                "The matching rules of these are unknown until apply or not in the files, so they have no members; `oci iam dynamic-group get` prints one", group.Label);
        }
        else if ((rule.Contains("${", StringComparison.Ordinal) ? "that a scenario would read as a placeholder" : PolicyValidator.CheckMatchingRule(rule)) is { } fault)
        {
            notes.DoubtIfDenied($"The {group.Label} has no members, because its matching rule has a mistake {fault}", $"`{rule}`");
            return null;
        }

        return rule;
    }

    private void ReadMemberships()
    {
        foreach (var membership in things[ThingKinds.Membership])
        {
            Join(_byKey.GetValueOrDefault(membership.Text("userid") ?? ""), membership.Text("userid"), membership.Text("groupid"), membership.Origin);
        }

        foreach (var group in _groups.ToList())
        {
            var listed = group.Thing?.Parts("members").Select(entry => Entry(entry, ThingKinds.User, group.Domain)) ?? [];
            foreach (var user in listed.ToList().Concat(group.Name == EveryUser ? _users.Where(user => user.Domain == group.Domain) : []))
            {
                user?.Groups.Add(group);
            }
        }

        foreach (var user in _users.ToList())
        {
            user.Groups.UnionWith(user.Thing?.Parts("groups").Select(entry => Entry(entry, ThingKinds.Group, user.Domain)).OfType<Member>() ?? []);
        }

        if (!things.IsWhole && _users.Count > 0 && _users.TrueForAll(user => user.Groups.Count == 0))
        {
            notes.DoubtIfDenied("The files do not say who is in which group, so no user is in any; the guide to importing shows how to list memberships");
        }
    }

    private void Join(Member? user, string? userKey, string? groupKey, string origin)
    {
        var group = _byKey.GetValueOrDefault(groupKey ?? "");
        if (user is not null && group is null && things.Find(groupKey) is null && ItemWriter.Usable(groupKey, ThingKinds.Group) is { } id)
        {
            group = Add(new Thing(default, origin, ThingKinds.Group) { Source = ThingSource.State }.With("id", id).With("name", $"unknown-{id[^8..]}"), user.Domain);
            notes.DoubtIfDenied("The files give only the OCID of these groups, so their names are made up, and statements that name them miss their members", Wording.Quote(group!.Name));
        }

        if (user is { Kind: ThingKinds.User } && group is { Kind: ThingKinds.Group } && user.Domain == group.Domain)
        {
            user.Groups.Add(group);
        }
        else if (!things.Gone.Any(gone => gone.Key == userKey))
        {
            notes.DoubtIfDenied("Memberships of these are left out, because their user or group is not in the files, or is unknown until apply", Wording.Quote(origin));
        }
    }

    /// <summary>A domain's group lists its members, and its user their groups, each with enough to stand in for a list that is not among the files.</summary>
    private Member? Entry(Thing entry, string kind, string domain)
    {
        var name = kind == ThingKinds.User ? entry.Text("name") : entry.Text("display");
        if ((_byKey.GetValueOrDefault(entry.Ocid ?? "") ?? _byKey.GetValueOrDefault($"{domain} {entry.Text("value")}")) is { } known)
        {
            return known.Kind == kind && known.Domain == domain ? known : null;
        }

        if (things.Find(entry.Ocid) is null && (name is null || entry.Text("value") is null))
        {
            notes.DoubtIfDenied("Memberships of these are left out, because their user or group is not in the files, or is unknown until apply", Wording.Quote(entry.Origin));
        }

        return things.Find(entry.Ocid) is not null || name is null || entry.Text("value") is null || entry.Text("type") is "App" ? null
            : Add(new Thing(default, entry.Origin, kind).With("ocid", entry.Ocid).With("id", entry.Text("value")).With("name", name), domain);
    }

    private void ProvideNamedGroups(IReadOnlyList<AccessStatement> statements)
    {
        var known = _groups.Concat(_dynamicGroups).Select(group => $"{group.Kind} {group.Domain}/{group.Name}")
            .Append($"{ThingKinds.Group} {IdentityDomain.DefaultName}/{Administrators}").ToHashSet(StringComparer.OrdinalIgnoreCase);
        var listed = _groups.Where(group => group.Thing?.IsListed == true).Select(group => group.Domain).ToHashSet(StringComparer.OrdinalIgnoreCase);
        foreach (var (kind, member) in NamedIn(statements))
        {
            var (domain, name) = (member.Domain?.Text ?? IdentityDomain.DefaultName, member.Name.Text);
            if (!known.Add($"{kind} {domain}/{name}"))
            {
                continue;
            }

            var label = $"{ThingKinds.Noun(kind)} {Wording.Quote(IdentityDomain.Qualify(domain, name))}";
            if (kind == ThingKinds.Group && !listed.Contains(domain) && (NameRule.Identity.FaultOf(domain) ?? IdentityRules.GroupName.FaultOf(name)) is null)
            {
                Add(kind, domains.Provide(domain), new() { ["name"] = name });
                notes.DoubtIfDenied("Statements name these groups, which no file describes, so they are made up, with no members and no tags", label);
            }
            else
            {
                notes.DoubtIfDenied("Statements name these, which are not in the files, so those statements reach nobody through them", label);
            }
        }
    }

    /// <summary>The tenancy's own groups and dynamic groups that statements name by name.</summary>
    public static IEnumerable<(string Kind, SubjectMember Member)> NamedIn(IEnumerable<AccessStatement> statements) =>
        from statement in statements
        where statement is { Kind: not StatementKind.Admit, Subject.Kind: SubjectKind.Group or SubjectKind.DynamicGroup }
        from member in statement.Subject.Members
        where !member.IsId
        select (statement.Subject.Kind == SubjectKind.Group ? ThingKinds.Group : ThingKinds.DynamicGroup, member);

    // A scenario would otherwise promote any user who is called admin.
    private void ProvideAdministrator()
    {
        if (!_users.Exists(user => user.Groups.Any(group => Lookup.Same(group.Label, Administrators))))
        {
            var name = items.FreeName(ThingKinds.User, IdentityDomain.DefaultName, "admin", NameRule.User);
            Add(ThingKinds.User, IdentityDomain.DefaultName, new JsonObject { ["name"] = name }.WithTexts("groups", [Administrators]));
            notes.Note($"The files name no administrator, so the user {Wording.Quote(name)} is made up, who may do everything");
        }
    }

    private sealed class Member(string kind, string domain, JsonObject item, Thing? thing)
    {
        public string Kind => kind;

        public string Domain => domain;

        public JsonObject Item => item;

        /// <summary>Null if it is made up.</summary>
        public Thing? Thing => thing;

        public string Name { get; } = item.Name();

        public string Label => IdentityDomain.Qualify(domain, Name);

        public HashSet<Member> Groups { get; } = [];
    }
}
