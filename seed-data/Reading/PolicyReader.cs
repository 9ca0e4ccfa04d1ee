using DisEmulator.Policy;

namespace DisEmulator.SeedData;

/// <summary>Reads a tenancy's policies, and checks each as the cloud would if they were saved in this order.</summary>
internal sealed class PolicyReader(TenancyContext context, StatementReader statements, Placeholders placeholders, MistakeList mistakes)
{
    private const string AdminStatement = $"Allow group {ScenarioTenancy.AdministratorsGroup} to manage all-resources in tenancy";

    private static readonly string[] _keys = ["id", "description", "compartment", "statements", "file"];

    private readonly Tenancy _model = context.Tenancy.ToPolicyModel();
    private readonly List<ScenarioPolicy> _policies = [];

    public void Read()
    {
        const string Name = ScenarioTenancy.AdminPolicy;
        _policies.Add(new ScenarioPolicy(context.Ids.Ocid("policy", Name), Name, Name, context.Tenancy.Id, [AdminStatement]));
        context.Items("policies", "policy", PolicyLimits.PoliciesPerTenancy, NameRule.Identity, _keys).ForEach(Read);
        context.Tenancy = context.Tenancy with { Policies = _policies };
    }

    private void Read(Item item)
    {
        var (id, description, compartmentId) = (context.Id(item, "policy"), item.Description(), context.CompartmentId(item));
        var written = statements.Read(item.Map);
        if (written.Count == 0)
        {
            mistakes.Warn(item.NameNode.Place, $"the policy {Wording.Quote(item.Name)} has no statements, so it is left out");
            return;
        }

        var policy = new WrittenPolicy(written, item.NameNode.Place, context.Tenancy, placeholders, mistakes);
        if (compartmentId is not null)
        {
            policy.Check(_model with { Policies = _policies.ConvertAll(PolicyModel.Of) }, id, item.Name, compartmentId);
            _policies.Add(new ScenarioPolicy(id, item.Name, description, compartmentId, policy.Texts));
        }
    }
}
