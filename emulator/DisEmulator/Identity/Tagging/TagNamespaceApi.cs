using DisEmulator.Calls;
using DisEmulator.SeedData;
using DisEmulator.Store;
using DisEmulator.Wire;
using static DisEmulator.Identity.Tagging.TagDefinitions;

namespace DisEmulator.Identity.Tagging;

internal static class TagNamespaceApi
{
    public static void Register(Handlers handlers)
    {
        handlers.Add("CreateTagNamespace", Create);
        handlers.Add("GetTagNamespace", call => Reply.Of(Of(call)));
        handlers.Add("ListTagNamespaces", List);
        handlers.Add("UpdateTagNamespace", Update);
        handlers.Add("ChangeTagNamespaceCompartment", Move);
        handlers.Add("DeleteTagNamespace", Delete);
        handlers.Add("CascadeDeleteTagNamespace", CascadeDelete);
    }

    public static Document Of(Call call) => Namespace(call.State, call.Path("tagNamespaceId"));

    private static Reply Create(Call call)
    {
        var (json, tenancyId) = (TagRequests.Members(call, []), CompartmentTree.Active(call.State, call.RequiredText("compartmentId")).TenancyId);
        TagRequests.FreeName(call, NamespaceNamed(call.State, tenancyId, json.Text("name")!), "TagNamespace");
        return call.State.Set(NamespaceKind).All.Count(space => space.TenancyId == tenancyId && !space.IsDeleted()) < TagLimits.NamespacesPerTenancy
            ? Reply.Of(Add(call, NamespaceKind, call.Transaction.Ids.Ocid("tagnamespace"), tenancyId, json))
            : throw Errors.LimitExceeded($"Another tag namespace would pass the tenancy's limit of {TagLimits.NamespacesPerTenancy}.");
    }

    private static Reply List(Call call)
    {
        var compartmentId = call.RequiredQuery("compartmentId");
        return call.QueryFlag("includeSubcompartments") && TagRequests.Subtree(call, compartmentId) is var places
            ? TagRequests.List(call, NamespaceKind, null, space => places.Contains(space.Parent))
            : TagRequests.List(call, NamespaceKind, compartmentId);
    }

    // Retiring a namespace retires its tags. Reactivating it leaves them retired.
    private static Reply Update(Call call)
    {
        var space = Changeable(call);
        space = Save(call, space, TagRequests.Members(call, space.Read()));
        foreach (var tag in TagsIn(call.State, space).Where(tag => space.State == Retired && tag.State == Active))
        {
            Save(call, tag, tag.Read().Overlay(new() { ["isRetired"] = true }));
        }

        return Reply.Of(space);
    }

    private static Reply Move(Call call)
    {
        var (space, destination) = (Changeable(call), CompartmentTree.Active(call.State, call.RequiredText("compartmentId")));
        if (destination.TenancyId != space.TenancyId)
        {
            throw Errors.InvalidParameter("compartmentId must name a compartment of the tag namespace's own tenancy.");
        }

        space = Save(call, space, space.Read().Overlay(new() { ["compartmentId"] = destination.Key }));
        foreach (var tag in call.State.Set(TagKind).ChildrenOf(space.Key))
        {
            Save(call, tag, tag.Read().InNamespace(space), tag.State);
        }

        return Reply.Empty;
    }

    private static Reply Delete(Call call)
    {
        var space = Changeable(call);
        if (TagsIn(call.State, space).FirstOrDefault() is { } tag)
        {
            throw Errors.Conflict($"The tag namespace '{space.Name}' still holds the tag '{tag.Name}'. Delete its tags first, or use CascadeDeleteTagNamespace.");
        }

        TagDeletions.Complete(call, [space]);
        return Reply.Empty;
    }

    private static Reply CascadeDelete(Call call)
    {
        var space = Changeable(call);
        return TagDeletions.Begin(call, "DELETE_NON_EMPTY_TAG_NAMESPACE", space, [space, .. TagsIn(call.State, space).Where(tag => tag.State != Deleting)]);
    }

    private static Document Changeable(Call call)
    {
        var space = Of(call).Living();
        call.CheckEtag(space);
        return space;
    }
}
