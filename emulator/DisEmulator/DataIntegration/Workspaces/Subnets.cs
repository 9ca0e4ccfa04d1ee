using DisEmulator.Calls;
using DisEmulator.Gate;
using DisEmulator.SeedData;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Workspaces;

/// <summary>The subnets that a scenario lists. A private workspace attaches to one, and both its creator and the service must be allowed that.</summary>
internal static class Subnets
{
    /// <summary>In the global scope, under its OCID and with its compartment as parent.</summary>
    public const string Kind = "subnet";

    public static Document New(string tenancyId, ScenarioSubnet subnet) => new()
    {
        Kind = Kind,
        Scope = Document.Global,
        Key = subnet.Id,
        TenancyId = tenancyId,
        Parent = subnet.CompartmentId,
        Name = subnet.Name,
        Json = "{}"u8.ToArray(),
    };

    /// <summary>What the caller must be allowed in the network of a workspace; null if it has none.</summary>
    /// <param name="work">Gives the subnets and the policies.</param>
    /// <param name="caller">Its creator, or the service.</param>
    /// <param name="workspace">Its JSON, or the body that creates it.</param>
    public static Target? TargetOf(Work work, Caller caller, JsonObject workspace)
    {
        if (workspace.Flag("isPrivateNetworkEnabled") != true)
        {
            return null;
        }

        var (id, attach) = (workspace.Text("subnetId"), OperationCatalog.Get("CreateVnic"));
        return work.State.Set(Kind).Find(id) is { } subnet ? Target.For(attach, subnet.Parent)
            : Gatekeeper.Anywhere(work, caller, Target.For(attach, workspace.Text("compartmentId")!), id is null ? "the private endpoint's subnet" : $"the subnet '{id}'");
    }
}
