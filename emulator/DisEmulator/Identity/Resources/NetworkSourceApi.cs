using DisEmulator.Calls;
using DisEmulator.Gate;
using DisEmulator.SeedData;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Identity.Resources;

internal sealed class NetworkSourceApi() : ResourceApi(IdentityKinds.NetworkSource, "network source", TenancyLimits.Usual.NetworkSources)
{
    public static NetworkSourceApi Instance { get; } = new();

    protected override int LimitIn(TenancyLimits limits) => limits.NetworkSources;

    /// <summary>A call that names a virtual network which the source does not have yet must be allowed to get that network.</summary>
    public static Target[] NetworkTargets(Call call)
    {
        static IEnumerable<string> NetworksIn(JsonNode? json) => json.Objects("virtualSourceList").Select(network => network.Text("vcnId")).OfType<string>();
        if (call.Operation.Name is not ("CreateNetworkSource" or "UpdateNetworkSource"))
        {
            return [];
        }

        var stored = call.PathValues.Count > 0 ? Instance.Of(call) : null;
        return NetworksIn(call.Body).Except(NetworksIn(stored?.Read())).FirstOrDefault() is { } id
            ? [Gatekeeper.Anywhere(call, call.Caller, Target.For(OperationCatalog.Get("GetVcn"), stored?.Parent ?? call.RequiredText("compartmentId")), $"the network '{id}'")]
            : [];
    }

    protected override Document Checked(Call call, Document draft)
    {
        CheckAddresses("publicSourceList", [.. call.Body.Texts("publicSourceList")]);
        CheckAddresses("virtualSourceList", [.. call.Body.Objects("virtualSourceList").SelectMany(network => network.Texts("ipRanges"))]);
        return draft;
    }

    private static void CheckAddresses(string member, List<string> addresses)
    {
        if (addresses.Count > IdentityRules.MaxAddresses)
        {
            throw Errors.LimitExceeded($"{member} has {addresses.Count} addresses, and the limit is {IdentityRules.MaxAddresses}.");
        }

        if (addresses.Select(address => IdentityRules.Address(address).Error).FirstOrDefault(error => error is not null) is { } fault)
        {
            throw Errors.InvalidParameter($"{member}: {fault}.");
        }
    }
}
