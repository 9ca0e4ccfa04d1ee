using DisEmulator.Policy;
using static DisEmulator.SeedData.IdentityRules;

namespace DisEmulator.SeedData;

/// <summary>Reads a tenancy's compartments, groups, users and network sources, within the cloud's limits.</summary>
internal sealed class IdentityReader(TenancyContext context)
{
    private const int MaxCompartments = PolicyLimits.CompartmentsPerTenancy;
    private const int MaxCompartmentDepth = PolicyLimits.CompartmentDepth;
    private const string DefaultAdministrator = "admin";
    private const string Administrators = ScenarioTenancy.AdministratorsGroup;

    private readonly List<ScenarioCompartment> _compartments = [];

    public void Read()
    {
        ReadCompartments(context.Map, context.Tenancy.Id, "", depth: 1);
        context.Tenancy = context.Tenancy with { Compartments = _compartments, Groups = ReadGroups() };
        context.Tenancy = context.Tenancy with { Users = ReadUsers(), NetworkSources = ReadNetworkSources() };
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
        foreach (var item in context.Items("groups", "group", MaxGroups, NameRule.Identity, "id", "description", "definedTags"))
        {
            if (Lookup.Same(item.Name, Administrators))
            {
                groups[0] = new(context.Id(item, "group", Administrators), Administrators, item.Description(), item.DefinedTags());
            }
            else
            {
                groups.Add(new(context.Id(item, "group"), item.Name, item.Description(), item.DefinedTags()));
            }
        }

        if (groups.Count > MaxGroups)
        {
            context.Map.Report("groups", $"with {Administrators} there are {groups.Count} groups; the limit is {MaxGroups}");
        }

        return groups;
    }

    private List<ScenarioUser> ReadUsers()
    {
        var items = context.Items("users", "user", MaxUsers, NameRule.User, "id", "description", "groups", "publicKey");
        var users = items.ConvertAll(
            item => new ScenarioUser(context.Id(item, "user"), item.Name, item.Description(), ReadGroupIds(item), ReadPublicKey(item)));
        var administrators = context.Tenancy.Groups[0].Id;
        if (users.Exists(user => user.GroupIds.Contains(administrators)))
        {
            return users;
        }

        var index = users.FindIndex(user => Lookup.Same(user.Name, DefaultAdministrator));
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

        if (users.Count > MaxUsers)
        {
            context.Map.Report("users", $"with `{DefaultAdministrator}` there are {users.Count:N0} users; the limit is {MaxUsers:N0}");
        }

        return users;
    }

    private List<string> ReadGroupIds(Item user)
    {
        var names = new UniqueValues("group");
        return [.. user.Map.List("groups", MaxGroups)
            .Select(node => node.AsText("a group's name") is { } name && names.Add(name, node)
                ? TenancyContext.Resolve(context.Tenancy.Group(name), node)?.Id
                : null)
            .OfType<string>()];
    }

    private static string? ReadPublicKey(Item user) =>
        user.Map.Text("publicKey") is { } pem ? TenancyContext.Resolve(PublicKey(pem, "`publicKey`"), user.Map["publicKey"]!) : null;

    private List<ScenarioNetworkSource> ReadNetworkSources() => context
        .Items("networkSources", "network source", MaxNetworkSources, NameRule.Identity, "id", "addresses")
        .ConvertAll(item => new ScenarioNetworkSource(
            context.Id(item, "networksource"), item.Name, [.. item.Map.List("addresses", MaxAddresses).Select(ReadAddress).OfType<string>()]));

    private static string? ReadAddress(InputNode node) => node.AsText("an address") is { } text ? TenancyContext.Resolve(Address(text), node) : null;
}
