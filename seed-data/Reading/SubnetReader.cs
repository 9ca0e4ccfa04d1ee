namespace DisEmulator.SeedData;

/// <summary>Reads the subnets that a tenancy's private workspaces can name.</summary>
internal sealed class SubnetReader(TenancyContext context)
{
    private const int MaxSubnets = 10_000;

    public void Read() => context.Tenancy = context.Tenancy with
    {
        Subnets = context.Items("subnets", "subnet", MaxSubnets, NameRule.Database, "id", "compartment").ConvertAll(
            item => new ScenarioSubnet(context.Id(item, "subnet", regional: true), item.Name, context.CompartmentId(item) ?? context.Tenancy.Id)),
    };
}
