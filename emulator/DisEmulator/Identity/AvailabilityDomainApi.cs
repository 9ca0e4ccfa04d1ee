using DisEmulator.Calls;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Identity;

/// <summary>The availability and fault domains of a tenancy's region. Nothing is placed in them, so they follow from the tenancy and are not stored.</summary>
internal static class AvailabilityDomainApi
{
    private const int FaultDomains = 3;

    public static void Register(Handlers handlers)
    {
        handlers.Add("ListAvailabilityDomains", call => Reply.Of(NamesIn(call).Select(name => Entry(call, "availabilitydomain", name, "")).ToJsonArray()));
        handlers.Add("ListFaultDomains", ListFaultDomains);
    }

    private static Reply ListFaultDomains(Call call)
    {
        var (names, wanted) = (NamesIn(call), call.RequiredQuery("availabilityDomain"));
        var domain = names.Find(name => name.Equals(wanted, StringComparison.OrdinalIgnoreCase))
            ?? throw Errors.InvalidParameter($"availabilityDomain must be one of {string.Join(", ", names)}.");
        return Reply.Of(Enumerable.Range(1, FaultDomains)
            .Select(number => Entry(call, "faultdomain", $"FAULT-DOMAIN-{number}", domain).Overlay(new() { ["availabilityDomain"] = domain })).ToJsonArray());
    }

    // As in the cloud, each tenancy has a prefix of its own, so a program that spells a name out works in no other.
    private static List<string> NamesIn(Call call)
    {
        var tenancy = TenancyOf(call);
        var (region, ids) = (Tenancies.RegionOf(tenancy), IdSource.SeededBy(tenancy.Key));
        var prefix = string.Concat(Enumerable.Range(0, 4).Select(place => (char)((place == 0 ? 'A' : 'a') + ids.Number(26))));
        var stem = region switch { "us-ashburn-1" => "US-ASHBURN", "us-phoenix-1" => "PHX", _ => region.ToUpperInvariant() };
        var count = region is "us-ashburn-1" or "us-phoenix-1" or "us-chicago-1" or "eu-frankfurt-1" or "uk-london-1" ? 3 : 1;
        return [.. Enumerable.Range(1, count).Select(number => $"{prefix}:{stem}-AD-{number}")];
    }

    private static JsonObject Entry(Call call, string type, string name, string within) =>
        new() { ["name"] = name, ["id"] = IdSource.SeededBy(within + name).Ocid(type), ["compartmentId"] = call.RequiredQuery("compartmentId") };

    private static Document TenancyOf(Call call) => Tenancies.Get(call.State, CompartmentTree.Active(call.State, call.RequiredQuery("compartmentId")).TenancyId);
}
