namespace DisEmulator.Policy.Tests.Properties;

/// <summary>Reads every statement for every request, straight from the model. It shares only the parser and the catalog with the engine.</summary>
internal sealed class SlowEvaluator(IReadOnlyList<Tenancy> tenancies)
{
    private readonly List<(Tenancy Owner, PolicyDocument Policy, Statement Statement)> _statements =
    [
        .. from tenancy in tenancies
           from policy in tenancy.Policies
           from text in policy.Statements
           select (tenancy, policy, StatementParser.Parse(text).Statement!),
    ];

    public bool Allows(AccessRequest request)
    {
        var granted = request.Operation.Permissions.Select(permission => Grants(new SlowRequest(tenancies, request, permission)));
        return request.Operation.Rule == PermissionRule.Any ? granted.Contains(true) : !granted.Contains(false);
    }

    private bool Grants(SlowRequest request)
    {
        bool Some(Tenancy tenancy, StatementKind kind, bool isDeny) => _statements.Any(entry =>
            entry.Owner == tenancy && entry.Statement is AccessStatement statement && (statement.Kind, statement.IsDeny) == (kind, isDeny) &&
            Applies(entry.Policy, statement, request));
        bool Consents(Tenancy tenancy, StatementKind kind) => Some(tenancy, kind, isDeny: false) &&
            (!Some(tenancy, kind, isDeny: true) || (tenancy == request.Home && request.Groups.Any(group => group.Name == "Administrators")));

        return request.Home == request.Host
            ? Consents(request.Home, StatementKind.Allow)
            : Consents(request.Home, StatementKind.Endorse) && Consents(request.Host, StatementKind.Admit);
    }

    private bool Applies(PolicyDocument policy, AccessStatement statement, SlowRequest request) =>
        Covers(statement, request.Permission) && IsFor(policy, statement, request) && Reaches(policy, statement, request) &&
        (statement.Condition is null || request.Holds(statement.Condition, ifUnknown: statement.IsDeny));

    private static bool Covers(AccessStatement statement, Permission permission) => statement.Grant is VerbGrant grant
        ? ResourceCatalog.FindType(grant.ResourceType.Text) is { } type && ((statement.IsDeny ? type.Denies(grant.Verb) : type.Grants(grant.Verb)).Contains(permission)
            || (statement.IsDeny, type.Name, permission.Name) is (true, "compartments", "MANAGE_ALL_RESOURCES"))
        : ((PermissionGrant)statement.Grant).Permissions.Any(name => name.Is(permission.Name));

    private bool IsFor(PolicyDocument policy, AccessStatement statement, SlowRequest request)
    {
        var caller = request.Caller;
        bool Names(SubjectMember member) => request.Groups.Any(group =>
            member.IsId ? member.Name.Is(group.Id)
            : statement.Kind == StatementKind.Admit ? Defined(policy, member.Name) == group.Id
            : member.Name.Is(group.Name) && member.Domain?.Text is null or "Default");

        return (statement.Origin?.TenancyAlias is not { } origin || Defined(policy, origin) == request.Home.Id) && statement.Subject.Kind switch
        {
            SubjectKind.AnyUser => true,
            SubjectKind.AnyGroup => caller.Kind != PrincipalKind.Service,
            SubjectKind.Service => caller.Kind == PrincipalKind.Service && statement.Subject.Members.Any(member => member.Name.Is(caller.Name)),
            SubjectKind.Group => caller.Kind == PrincipalKind.User && statement.Subject.Members.Any(Names),
            _ => caller.Kind == PrincipalKind.Resource && statement.Subject.Members.Any(Names),
        };
    }

    private bool Reaches(PolicyDocument policy, AccessStatement statement, SlowRequest request)
    {
        var location = statement.Location;
        var isEndorse = statement.Kind == StatementKind.Endorse;
        if (isEndorse && (policy.CompartmentId != request.Home.Id || (location.TenancyAlias is { } alias && Defined(policy, alias) != request.Host.Id)))
        {
            return false;
        }

        // The part of the way from the root to the target that starts where the policy is attached.
        var way = request.Lineage.SkipWhile(compartment => !isEndorse && compartment.Id != policy.CompartmentId).ToList();
        return way.Count > 0 && location.Kind switch
        {
            LocationKind.AnyTenancy => true,
            LocationKind.Tenancy => way[0].Id == request.Host.Id,
            LocationKind.CompartmentId => way.Exists(compartment => compartment.Id == location.PathText),
            _ => string.Join("", way.Skip(1).Select(compartment => compartment.Name + ":")).StartsWith(location.PathText + ":", StringComparison.OrdinalIgnoreCase) ||
                (way[0].Id != request.Host.Id && way[0].Name.Equals(location.PathText, StringComparison.OrdinalIgnoreCase)),
        };
    }

    private string Defined(PolicyDocument policy, Word alias) => _statements
        .Where(entry => entry.Policy == policy).Select(entry => entry.Statement).OfType<DefineStatement>().Single(define => define.Alias.Is(alias.Text)).Id.Text;
}
