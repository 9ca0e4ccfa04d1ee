using System.Globalization;
using System.Text.RegularExpressions;

namespace DisEmulator.Policy.Tests.Properties;

/// <summary>A request as <see cref="SlowEvaluator"/> sees it, with the conditions that <see cref="PolicyGen"/> writes.</summary>
internal sealed class SlowRequest
{
    private readonly AccessRequest _request;

    public SlowRequest(IReadOnlyList<Tenancy> tenancies, AccessRequest request, Permission permission)
    {
        (_request, Permission) = (request, permission);
        Home = tenancies.Single(tenancy => tenancy.Id == Caller.TenancyId);
        Host = tenancies.Single(tenancy => tenancy.Id == request.CompartmentId || tenancy.Compartments.Any(each => each.Id == request.CompartmentId));
        Groups = Caller.Name == "sales"
            ? [new Group("id.robots", "robots")]
            : [.. Home.Groups.Where(group => Home.Users.Any(user => user.Id == Caller.Id && user.GroupIds.Contains(group.Id)))];
        for (var id = request.CompartmentId; id != Host.Id; id = Lineage[0].ParentId)
        {
            Lineage.Insert(0, Host.Compartments.Single(compartment => compartment.Id == id));
        }

        Lineage.Insert(0, new Compartment(Host.Id, Host.Name, "") { DefinedTags = Host.DefinedTags });
    }

    public Principal Caller => _request.Principal;

    public Permission Permission { get; }

    public Tenancy Home { get; }

    public Tenancy Host { get; }

    public List<Group> Groups { get; }

    /// <summary>From the root down to the target's compartment.</summary>
    public List<Compartment> Lineage { get; } = [];

    public bool Holds(Condition condition, bool ifUnknown) => condition switch
    {
        ConditionGroup { IsAll: true } all => all.Members.All(member => Holds(member, ifUnknown)),
        ConditionGroup any => any.Members.Any(member => Holds(member, ifUnknown)),
        SetComparison sets => sets.Right.Any(member => ValuesOf(sets.Left[0].Text).Contains(member.Text.ToLowerInvariant())),
        Comparison { Variable.Text: "request.ad" } => ifUnknown,
        _ => Holds((Comparison)condition),
    };

    private bool Holds(Comparison comparison)
    {
        var values = ValuesOf(comparison.Variable.Text);
        DateTimeOffset Bound() => DateTimeOffset.Parse(comparison.Operands[0].Text, CultureInfo.InvariantCulture);
        bool IsPresent(Operand operand) => operand.Kind != OperandKind.Variable || ValuesOf(operand.Text).Count > 0;
        bool Matches(Operand operand) => operand.Kind == OperandKind.Variable
            ? values.IsSubsetOf(ValuesOf(operand.Text)) || values.IsSupersetOf(ValuesOf(operand.Text))
            : values.Any(value => Regex.IsMatch(value, $"^{string.Join(".*", operand.Text.ToLowerInvariant().Split('*').Select(Regex.Escape))}$"));

        return comparison.Operator switch
        {
            ComparisonOperator.Before => _request.Time < Bound(),
            ComparisonOperator.After => _request.Time > Bound(),
            ComparisonOperator.Present => values.Count > 0,
            ComparisonOperator.Absent => values.Count == 0,
            ComparisonOperator.Equal or ComparisonOperator.In => values.Count > 0 && comparison.Operands.Where(IsPresent).Any(Matches),
            _ => values.Count > 0 && comparison.Operands.All(IsPresent) && !comparison.Operands.Any(Matches),
        };
    }

    private HashSet<string> ValuesOf(string variable)
    {
        var isUser = Caller.Kind == PrincipalKind.User;
        IEnumerable<string> values = variable switch
        {
            "request.operation" => [_request.Operation.Name],
            "request.permission" => [Permission.Name],
            "request.principal.id" => [Caller.Id],
            "request.principal.type" => [Caller.Type],
            "request.user.name" => isUser ? [Caller.Name] : [],
            "request.groups.name" => isUser ? Groups.Select(group => group.Name) : [],
            "request.principal.group.tag.ops.stage" => Groups.SelectMany(group => group.DefinedTags.Values),
            "target.resource.compartment.tag.ops.stage" => Lineage.SelectMany(compartment => compartment.DefinedTags.Values),
            _ => _request.Target
                .Where(given => given.Name.Equals(variable, StringComparison.OrdinalIgnoreCase) && _request.Operation.Variables.Contains(given.Name))
                .Select(given => given.Value),
        };
        return [.. values.Select(value => value.ToLowerInvariant())];
    }
}
