using DisEmulator.Calls;
using DisEmulator.Calls.Paging;
using DisEmulator.Identity.Tagging;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Identity.Resources;

internal sealed class CompartmentApi(IReadOnlyList<ICompartmentContents> services)
    : ResourceApi(IdentityKinds.Compartment, "compartment", PolicyLimits.CompartmentsPerTenancy)
{
    private const int SuffixLength = 8;

    public override bool LivesInRoot => false;

    protected override int ShortestDescription => 1;

    /// <summary>The root counts as a compartment, and is the only one without <c>compartmentId</c>.</summary>
    public override Document Of(Call call)
    {
        var found = CompartmentTree.Get(call.State, call.Path(PathParameter));
        if (!found.IsRoot())
        {
            return found;
        }

        var json = new JsonObject { ["timeCreated"] = found.Created.ToWire(), ["lifecycleState"] = found.State };
        return found with { Json = json.CopyFrom(found.Read(), "id", "name", "description", "freeformTags", "definedTags").ToUtf8() };
    }

    public Reply Move(Call call)
    {
        var stored = Changeable(call, "moved");
        var destination = CompartmentTree.Active(call.State, call.RequiredText("targetCompartmentId"));
        if (CompartmentTree.Ancestry(call.State, destination).Exists(above => above.Key == stored.Key))
        {
            throw Errors.InvalidParameter("targetCompartmentId names the compartment itself, or one inside it.");
        }

        var moved = stored.With(stored.Read().Overlay(new() { ["compartmentId"] = destination.Key }));
        RequireFreeName(call.State, moved);
        TreeLimits.CheckDepth(call.State, moved);
        TreeLimits.CheckStatements(call.State, moved);
        call.Transaction.Put(moved);
        PolicyApi.FollowCompartments(call, moved.TenancyId);
        return IdentityWorkRequests.Finished(call, moved, "MOVE_COMPARTMENT", "UPDATED");
    }

    protected override int LimitIn(TenancyLimits limits) => limits.Compartments;

    protected override bool AreNeighbours(Document one, Document other) => one.Parent == other.Parent;

    protected override Document Checked(Call call, Document draft)
    {
        TreeLimits.CheckDepth(call.State, draft);
        return draft;
    }

    protected override Reply List(Call call)
    {
        var top = Place(call, call.RequiredQuery("compartmentId"));
        var isWholeTree = call.QueryFlag("compartmentIdInSubtree");
        if (isWholeTree && !top.IsRoot())
        {
            throw Errors.InvalidParameter("compartmentIdInSubtree can be true only when compartmentId is the tenancy's OCID.");
        }

        var accessible = AccessibleCompartments.AreAskedFor(call) ? new AccessibleCompartments(call, top) : null;
        return Listing.Of(
            call,
            call.State.Set(Kind),
            isWholeTree ? null : top.Key,
            one => one.TenancyId == top.TenancyId && accessible?.Contains(one) != false,
            accessible is null ? null : accessible.Present);
    }

    protected override Reply Update(Call call)
    {
        var stored = Changeable(call, "updated");
        var reply = base.Update(call);
        if (Of(call).Name != stored.Name)
        {
            PolicyApi.FollowCompartments(call, stored.TenancyId);
        }

        return reply;
    }

    protected override Reply Delete(Call call)
    {
        var stored = Changeable(call, "deleted");
        var content = CompartmentTree.Children(call.State, stored)
            .Concat(call.State.Set(IdentityKinds.Policy).ChildrenOf(stored.Key))
            .Concat(call.State.Set(IdentityKinds.Domain).ChildrenOf(stored.Key))
            .Concat(call.State.Set(TagDefinitions.NamespaceKind).ChildrenOf(stored.Key))
            .Concat(call.State.Set(TagDefinitions.DefaultKind).ChildrenOf(stored.Key))
            .Concat(CallingResources.In(call.State).ChildrenOf(stored.Key))
            .Concat(services.SelectMany(service => service.HeldIn(call.State, stored.Key)))
            .Where(one => !one.IsDeleted());
        if (content.MinBy(one => one.Sequence) is { } held)
        {
            throw Errors.Conflict($"The compartment '{stored.Name}' still holds the {held.Kind} '{held.Name}'. Only an empty one can be deleted.");
        }

        // It stays listed under a new name, which frees the old one. Statements take that name while they can still follow it.
        var json = stored.Read();
        var stem = string.Concat(stored.Name.Take(NameRule.MaxLength - SuffixLength - 1));
        json["name"] = $"{stem}.{call.Transaction.Ids.Key()[..SuffixLength]}";
        call.Transaction.Put(stored.With(json));
        PolicyApi.FollowCompartments(call, stored.TenancyId);
        json["lifecycleState"] = CompartmentTree.Deleted;
        return IdentityWorkRequests.Finished(call, call.Transaction.Put(stored.With(json)), "DELETE_COMPARTMENT", "DELETED");
    }

    private Document Changeable(Call call, string change)
    {
        var stored = CompartmentTree.Active(call.State, call.Path(PathParameter));
        call.CheckEtag(stored);
        return stored.IsRoot() ? throw Errors.InvalidParameter($"The root compartment cannot be {change}.") : stored;
    }
}
