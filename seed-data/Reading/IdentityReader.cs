using DisEmulator.Policy;
using static DisEmulator.SeedData.IdentityRules;

namespace DisEmulator.SeedData;

/// <summary>Reads a tenancy's compartments, groups, users and network sources, within the cloud's limits.</summary>
internal sealed class IdentityReader(TenancyContext context)
{
    private const int MaxCompartmentDepth = PolicyLimits.CompartmentDepth;
    private const string DefaultAdministrator = "admin";
    private const string Administrators = ScenarioTenancy.AdministratorsGroup;

    private readonly List<ScenarioCompartment> _compartments = [];
    private readonly DomainReader _domains = new(context);

    private int MaxCompartments => context.Tenancy.Limits.Compartments;

    public void Read()
    {
        ReadCompartments(context.Map, context.Tenancy.Id, "", depth: 1);
        context.Tenancy = context.Tenancy with { Compartments = _compartments };
        _domains.Read();

        // Reading a list may add a domain to the tenancy.
        var groups = ReadGroups();
        context.Tenancy = context.Tenancy with { Groups = groups };
        var users = ReadUsers();
        context.Tenancy = context.Tenancy with { Users = users, NetworkSources = ReadNetworkSources() };
    }

    private void ReadCompartments(InputMap parent, string parentId, string prefix, int depth)
    {
        string[] keys = ["id", "description", "definedTags", "compartments"];
        foreach (var item in Item.ReadAll(parent.List("compartments", MaxCompartments), "compartment", NameRule.Identity, keys))
        {
            var path = prefix + item.Name;
            if (depth > MaxCompartmentDepth || _compartments.Count == MaxCompartments)
            {
                item.NameNode.Report(depth > MaxCompartmentDepth
                    ? $"compartments can be nested {MaxCompartmentDepth} levels deep, and {Wording.Quote(path)} is deeper"
                    : $"a tenancy can have {MaxCompartments:N0} compartments, and this one has more");
                return;
            }

            if (Lookup.Same(path, Lookup.Root))
            {
                item.NameNode.Report($"the path `{Lookup.Root}` means the root, so give this compartment another name");
            }

            var id = context.Id(item, "compartment", path);
            _compartments.Add(new(id, item.Name, parentId, path, item.Description(), item.DefinedTags()));
            ReadCompartments(item.Map, id, path + ":", depth + 1);
        }
    }

    private List<ScenarioGroup> ReadGroups()
    {
        var noTags = new Dictionary<string, string>();
        List<ScenarioGroup> groups = [new(context.Ids.Ocid("group", Administrators), Administrators, Administrators, noTags)];
        foreach (var (item, domain, id) in _domains.Members("groups", "group", MaxGroups, GroupName, []))
        {
            var group = new ScenarioGroup(id, item.Name, item.Description(), item.DefinedTags()) { Domain = domain };
            if (group.Label == Administrators)
            {
                groups[0] = group;
            }
            else
            {
                groups.Add(group);
            }
        }

        return groups;
    }

    private List<ScenarioUser> ReadUsers()
    {
        var members = _domains.Members("users", "user", MaxUsers, NameRule.User, ["groups", "publicKey"], DomainOfFirstGroup);
        var items = members.ConvertAll(member => member.Item);
        var users = members.ConvertAll(user => new ScenarioUser(user.Id, user.Name, user.Item.Description(), ReadGroupIds(user), ReadPublicKey(user.Item))
        {
            Domain = user.Domain,
            DefinedTags = user.Item.DefinedTags(),
        });
        var administrators = context.Tenancy.Groups[0].Id;
        if (users.Exists(user => user.GroupIds.Contains(administrators)))
        {
            return users;
        }

        var index = users.FindIndex(user => Lookup.Same(user.Label, DefaultAdministrator));
        if (index < 0)
        {
            users.Insert(0, new(context.Ids.Ocid("user", DefaultAdministrator), DefaultAdministrator, DefaultAdministrator, [administrators], null));
        }
        else if (items[index].Map["groups"] is null)
        {
            users[index] = users[index] with { GroupIds = [administrators] };
        }
        else if (users[index].GroupIds.Count == items[index].Map.List("groups").Count)
        {
            items[index].Map.Report("groups", $"a tenancy needs an administrator; put this user or another in `{Administrators}`");
        }

        return users;
    }

    private string? DomainOfFirstGroup(InputMap user) =>
        user["groups"] is { } groups && (groups.Scalar ?? (groups.Items is [var first, ..] ? first.Scalar : null)) is { } name ? context.Tenancy.Group(name).Value?.Domain : null;

    private List<string> ReadGroupIds(MemberItem user)
    {
        var names = new UniqueValues("group");
        List<string> ids = [];
        foreach (var node in user.Item.Map.List("groups", MaxGroupsOfUser))
        {
            if (node.AsText("a group's name") is not { } name || TenancyContext.Resolve(context.Tenancy.Group(name, user.Domain), node) is not { } group
                || !names.Add(group.Label, node))
            {
                continue;
            }

            if (group.Domain != user.Domain)
            {
                node.Report($"this user is in the domain {Wording.Quote(user.Domain)}, and a group of {Wording.Quote(group.Domain)} can hold only users of its own domain");
            }

            ids.Add(group.Id);
        }

        return ids;
    }

    private static string? ReadPublicKey(Item user) =>
        user.Map.Text("publicKey") is { } pem ? TenancyContext.Resolve(PublicKey(pem, "`publicKey`"), user.Map["publicKey"]!) : null;

    private List<ScenarioNetworkSource> ReadNetworkSources() => context
        .Items("networkSources", "network source", context.Tenancy.Limits.NetworkSources, NameRule.Identity, "id", "addresses", "definedTags")
        .ConvertAll(item => new ScenarioNetworkSource(
            context.Id(item, "networksource"), item.Name, [.. item.Map.List("addresses", MaxAddresses).Select(ReadAddress).OfType<string>()])
        {
            DefinedTags = item.DefinedTags(),
        });

    private static string? ReadAddress(InputNode node) => node.AsText("an address") is { } text ? TenancyContext.Resolve(Address(text), node) : null;
}
