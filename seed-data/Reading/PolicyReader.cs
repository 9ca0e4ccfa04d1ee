namespace DisEmulator.SeedData;

/// <summary>Reads a tenancy's policies, and replaces their placeholders.</summary>
internal sealed class PolicyReader(TenancyContext context, StatementReader statements, Placeholders placeholders, MistakeList mistakes)
{
    private const int MaxPolicies = 100;
    private const string AdminStatement = $"Allow group {ScenarioTenancy.AdministratorsGroup} to manage all-resources in tenancy";

    public void Read()
    {
        const string Name = ScenarioTenancy.AdminPolicy;
        Add(new ScenarioPolicy(context.Ids.Ocid("policy", Name), Name, Name, context.Tenancy.Id, [AdminStatement]));
        context.Items("policies", "policy", MaxPolicies, NameRule.Identity, "id", "description", "compartment", "statements", "file").ForEach(Read);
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

        var expanded = written.ConvertAll(
            statement => placeholders.Expand(statement.Text, context.Tenancy, (offset, message) => mistakes.Add(statement.PlaceOf(offset), message)));
        Add(new ScenarioPolicy(id, item.Name, description, compartmentId ?? context.Tenancy.Id, expanded.ConvertAll(one => one?.Text ?? "")));
    }

    private void Add(ScenarioPolicy policy) => context.Tenancy = context.Tenancy with { Policies = [.. context.Tenancy.Policies, policy] };
}
