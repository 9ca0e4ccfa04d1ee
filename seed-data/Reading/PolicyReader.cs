using DisEmulator.Policy;

namespace DisEmulator.SeedData;

/// <summary>Reads a tenancy's policies, and checks each as the cloud would if they were saved in this order.</summary>
internal sealed class PolicyReader(TenancyContext context, StatementReader statements, Placeholders placeholders, MistakeList mistakes)
{
    private const string AdminStatement = $"Allow group {ScenarioTenancy.AdministratorsGroup} to manage all-resources in tenancy";

    private static readonly string[] _keys = ["id", "description", "compartment", "statements", "file"];

    private readonly Tenancy _model = context.Tenancy.ToPolicyModel();
    private readonly List<ScenarioPolicy> _policies = [];

    public void Read(AddedPolicy? added)
    {
        const string Name = ScenarioTenancy.AdminPolicy;
        _policies.Add(new ScenarioPolicy(context.Ids.Ocid("policy", Name), Name, Name, context.Tenancy.Id, [AdminStatement]));
        context.Items("policies", "policy", PolicyLimits.PoliciesPerTenancy, NameRule.Identity, _keys).ForEach(Read);
        if (added is not null)
        {
            ReadAdded(added);
        }

        context.Tenancy = context.Tenancy with { Policies = _policies };
    }

    private void Read(Item item)
    {
        var (id, description, compartmentId) = (context.Id(item, "policy"), item.Description(), context.CompartmentId(item));
        Add(statements.Read(item.Map), item.NameNode.Place, id, item.Name, description, compartmentId);
    }

    private void ReadAdded(AddedPolicy added)
    {
        const string Name = AddedPolicy.Name;
        var place = new Place(added.Source, 0, 0);
        if (_policies.Exists(policy => policy.Name.Equals(Name, StringComparison.OrdinalIgnoreCase)))
        {
            mistakes.Add(place, $"these statements become the policy {Wording.Quote(Name)}; rename the scenario's policy of that name");
            return;
        }

        Add(statements.ReadFile(added.Text, added.Source), place, context.Ids.Ocid("policy", Name), Name, "Given at the start, beside the scenario", context.Tenancy.Id);
    }

    private void Add(List<WrittenStatement> written, Place place, string id, string name, string description, string? compartmentId)
    {
        if (written.Count == 0)
        {
            mistakes.Warn(place, $"the policy {Wording.Quote(name)} has no statements, so it is left out");
            return;
        }

        var policy = new WrittenPolicy(written, place, context.Tenancy, placeholders, mistakes);
        if (compartmentId is not null)
        {
            policy.Check(_model with { Policies = _policies.ConvertAll(PolicyModel.Of) }, id, name, compartmentId);
            _policies.Add(new ScenarioPolicy(id, name, description, compartmentId, policy.Texts));
        }
    }
}
