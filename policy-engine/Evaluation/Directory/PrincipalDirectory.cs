using System.Collections.Concurrent;

namespace DisEmulator.Policy;

/// <summary>Makes the principals of one tenancy, and finds its groups.</summary>
internal sealed class PrincipalDirectory(TenancyIndex tenancy)
{
    public const string Administrators = "Administrators";

    private readonly ILookup<string, User> _users = tenancy.Model.Users.ToLookup(user => user.Id);
    private readonly ILookup<string, Group> _groups = tenancy.Model.Groups.ToLookup(group => group.Id);
    private readonly ConcurrentDictionary<string, Principal> _userPrincipals = new(concurrencyLevel: 1, capacity: 7);

    public ILookup<string, Group> GroupsByName { get; } = tenancy.Model.Groups.ToLookup(group => group.Name, StringComparer.OrdinalIgnoreCase);

    public IReadOnlyList<MatchingRule> MatchingRules => field ??= [.. tenancy.Model.DynamicGroups.Select(group => new MatchingRule(group))];

    public Principal User(string id) => _userPrincipals.GetOrAdd(id, static (id, self) => self.Create(self._users[id].First()), this);

    public Principal Resource(string type, string id, string name, string compartmentId, IReadOnlyDictionary<string, string>? definedTags)
    {
        var resource = new MatchedResource(type, id, compartmentId, definedTags);
        Group[] groups = [.. MatchingRules.Where(rule => rule.Matches(resource)).Select(rule => rule.Group)];
        Key[] subjects = [.. groups.Select(group => Key.DynamicGroup(group.Id)), Key.ResourceType(type), Key.AnyGroup, Key.AnyUser];
        return new Principal(PrincipalKind.Resource, type, id, name)
        {
            Home = tenancy,
            TenancyId = tenancy.Model.Id,
            CompartmentId = compartmentId,
            DefinedTags = definedTags,
            Memberships = new Memberships(tenancy.Model.Id, subjects, groups),
        };
    }

    public Principal Service(string name) => new(PrincipalKind.Service, "service", name, name)
    {
        Home = tenancy,
        TenancyId = tenancy.Model.Id,
        Memberships = new Memberships(tenancy.Model.Id, [Key.Service(name), Key.AnyUser], []),
    };

    private Principal Create(User user)
    {
        Group[] groups = [.. user.GroupIds.Distinct().SelectMany(id => _groups[id])];
        Key[] subjects = [.. groups.Select(group => Key.Group(group.Id)), Key.AnyGroup, Key.AnyUser];
        return new Principal(PrincipalKind.User, "user", user.Id, user.Name)
        {
            Home = tenancy,
            TenancyId = tenancy.Model.Id,
            Memberships = new Memberships(tenancy.Model.Id, subjects, groups, GroupsByName[Administrators].Any(groups.Contains)),
        };
    }
}
