using DisEmulator.Calls;
using DisEmulator.Calls.Paging;
using DisEmulator.Store;

namespace DisEmulator.Identity.Resources;

/// <summary>Users, groups or dynamic groups. As in the cloud, this API lists and creates those of the default domain alone.</summary>
internal abstract class DomainMemberApi(string kind, string noun, int limit) : ResourceApi(kind, noun, limit)
{
    protected override bool AreNeighbours(Document one, Document other) => base.AreNeighbours(one, other) && one.Domain() == other.Domain();

    protected override Reply List(Call call) =>
        Listing.Of(call, call.State.Set(Kind), Place(call, call.RequiredQuery("compartmentId")).Key, Domains.IsInDefaultDomain);
}
