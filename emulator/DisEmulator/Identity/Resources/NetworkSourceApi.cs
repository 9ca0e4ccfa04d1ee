using DisEmulator.Calls;
using DisEmulator.SeedData;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Identity.Resources;

internal sealed class NetworkSourceApi() : ResourceApi(IdentityKinds.NetworkSource, "network source", TenancyLimits.Usual.NetworkSources)
{
    public static NetworkSourceApi Instance { get; } = new();

    protected override int LimitIn(TenancyLimits limits) => limits.NetworkSources;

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
