using System.Collections.Concurrent;

namespace DisEmulator.Policy;

/// <summary>Makes the principals of one tenancy, and finds its groups.</summary>
internal sealed class PrincipalDirectory(TenancyIndex tenancy)
{
    public const string Administrators = "Administrators";

    public const string NewUserId = "ocid1.user.oc1..anewmemberofthisgroup";
    private const string NewUserName = "new-member";

    private readonly ILookup<string, User> _users = tenancy.Model.Users.ToLookup(user => user.Id);
    private readonly ILookup<string, Group> _groups = tenancy.Model.Groups.ToLookup(group => group.Id);
    private readonly ConcurrentDictionary<string, Principal> _userPrincipals = new(concurrencyLevel: 1, capacity: 7);

    /// <summary>Those of every domain.</summary>
    public ILookup<string, Group> GroupsByName { get; } = tenancy.Model.Groups.ToLookup(group => group.Name, StringComparer.OrdinalIgnoreCase);

    /// <summary>The resources that the tenancy lists.</summary>
    public IEnumerable<Principal> Resources => tenancy.Model.Resources.Select(one => Resource(one.Type, one.Id, one.Name, one.CompartmentId, one.DefinedTags));

    private HashSet<string> ResourceIds => field ??= [.. tenancy.Model.Resources.Select(resource => resource.Id)];

    public IReadOnlyList<MatchingRule> MatchingRules => field ??= [.. tenancy.Model.DynamicGroups.Select(group => new MatchingRule(group))];

    /// <summary>A group of that name in another domain is a group like any other.</summary>
    public static bool IsAdministrators(Group group) => IdentityDomain.IsDefault(group.Domain) && group.Name.Equals(Administrators, StringComparison.OrdinalIgnoreCase);

    public Principal User(string id) => _userPrincipals.GetOrAdd(id, static (id, self) => self.Create(self._users[id].First()), this);

    public Principal? NewMember(string groupId) =>
        _groups[groupId].FirstOrDefault() is { } group ? Create(new User(NewUserId, NewUserName, [groupId]) { Domain = group.Domain }, group) : null;

    public bool IsListed(string resourceId) => ResourceIds.Contains(resourceId);

    public Principal Resource(string type, string id, string name, string compartmentId, IReadOnlyDictionary<string, string>? definedTags)
    {
        var resource = new MatchedResource(type, id, compartmentId, definedTags);
        Group[] groups = [.. MatchingRules.Where(rule => rule.Matches(resource)).Select(rule => rule.Group)];
        var doubtful = MatchingRules.Where(rule => rule.MayMatch(resource) && !rule.Matches(resource)).Select(rule => Key.PerhapsInDynamicGroup(rule.Group.Id));
        Key[] subjects = [.. groups.Select(group => Key.DynamicGroup(group.Id)), .. doubtful, Key.ResourceType(type), Key.AnyGroup, Key.AnyUser];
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

    private Principal Create(User user, Group? soleGroup = null)
    {
        Group[] groups = [.. user.GroupIds.Distinct().SelectMany(id => _groups[id])];
        Key[] subjects = [.. groups.Select(group => Key.Group(group.Id)), Key.AnyGroup, Key.AnyUser];
        return new Principal(PrincipalKind.User, "user", user.Id, user.Name)
        {
            Home = tenancy,
            TenancyId = tenancy.Model.Id,
            Domain = user.Domain,
            DomainId = tenancy.Model.Domains.FirstOrDefault(domain => domain.Name.Equals(user.Domain, StringComparison.OrdinalIgnoreCase))?.Id,
            SoleGroup = soleGroup,
            Memberships = new Memberships(tenancy.Model.Id, subjects, groups, groups.Any(IsAdministrators)),
        };
    }
}
