using DisEmulator.Calls;
using DisEmulator.Calls.Paging;
using DisEmulator.Store;

namespace DisEmulator.Identity;

/// <summary>Lists and reads identity domains. Only a scenario makes them.</summary>
internal static class DomainApi
{
    private static readonly string[] _filters = ["displayName", "url", "homeRegionUrl", "type", "licenseType", "isHiddenOnLogin"];

    public static void Register(Handlers handlers)
    {
        handlers.Add("GetDomain", call => Reply.Of(Of(call)));
        handlers.Add("ListDomains", List);
    }

    public static Document Of(Call call)
    {
        var (state, id) = (call.State, call.Path("domainId"));
        return state.Set(IdentityKinds.Domain).Find(id)
            ?? state.Set(IdentityKinds.Tenancy).All.Where(tenancy => SeedData.DerivedIds.DefaultDomainOf(tenancy.Key) == id)
                .SelectMany(tenancy => Domains.Of(state, tenancy)).FirstOrDefault(domain => domain.Key == id)
            ?? throw Errors.NoSuch("domain", id);
    }

    private static Reply List(Call call)
    {
        var compartment = CompartmentTree.Active(call.State, call.RequiredQuery("compartmentId"));
        bool Fits(JsonObject domain) => Array.TrueForAll(
            _filters, name => call.QueryValue(name) is not { } wanted || wanted.Equals(domain[name]?.ToString(), StringComparison.OrdinalIgnoreCase));

        return Listing.Of(call, DocumentSet.Of(Domains.Of(call.State, Tenancies.Get(call.State, compartment.TenancyId))), compartment.Key, domain => Fits(domain.Read()));
    }
}
