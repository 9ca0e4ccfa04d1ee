using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;

namespace DisEmulator.SeedData;

/// <summary>Reads a tenancy's compartments, groups, users and network sources, within the cloud's limits.</summary>
internal sealed class IdentityReader(TenancyContext context)
{
    private const int MaxCompartments = 1000;
    private const int MaxCompartmentDepth = 6;
    private const int MaxGroups = 250;
    private const int MaxUsers = 2000;
    private const int MaxNetworkSources = 10;
    private const int MaxAddresses = 1000;
    private const int MinKeyBits = 2048;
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

    private static string? ReadPublicKey(Item user)
    {
        if (user.Map.Text("publicKey") is not { } pem)
        {
            return null;
        }

        if (pem.Contains("PRIVATE KEY", StringComparison.Ordinal))
        {
            user.Map.Report("publicKey", "this is a private key; give its public half, from `openssl rsa -pubout -in KEY.pem`");
            return null;
        }

        try
        {
            using var key = RSA.Create();
            key.ImportFromPem(pem);
            if (key.KeySize < MinKeyBits)
            {
                user.Map.Report("publicKey", $"the key has {key.KeySize} bits; the cloud needs at least {MinKeyBits}");
            }

            return key.ExportSubjectPublicKeyInfoPem();
        }
        catch (Exception e) when (e is ArgumentException or CryptographicException)
        {
            user.Map.Report("publicKey", "`publicKey` must be the text of one RSA key, from `-----BEGIN PUBLIC KEY-----` to its END line");
            return null;
        }
    }

    private List<ScenarioNetworkSource> ReadNetworkSources() => context
        .Items("networkSources", "network source", MaxNetworkSources, NameRule.Identity, "id", "addresses")
        .ConvertAll(item => new ScenarioNetworkSource(
            context.Id(item, "networksource"), item.Name, [.. item.Map.List("addresses", MaxAddresses).Select(ReadAddress).OfType<string>()]));

    private static string? ReadAddress(InputNode node)
    {
        if (node.AsText("an address") is not { } text)
        {
            return null;
        }

        // The framework also reads "10.1" and "010.0.0.1", as addresses that their author is unlikely to mean.
        var host = text.Split('/')[0];
        var valid = IPAddress.TryParse(host, out var address) && (host == text || IPNetwork.TryParse(text, out _)) &&
            (address.AddressFamily == AddressFamily.InterNetworkV6 ? !host.AsSpan().ContainsAny('%', '[') : address.ToString() == host);
        if (!valid)
        {
            node.Report($"{Wording.Quote(text)} is not an IP address or a CIDR block such as `192.0.2.0/24`");
        }

        return valid ? text : null;
    }
}
