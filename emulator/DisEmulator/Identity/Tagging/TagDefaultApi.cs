using DisEmulator.Calls;
using DisEmulator.Calls.Paging;
using DisEmulator.SeedData;
using DisEmulator.Store;
using DisEmulator.Wire;
using static DisEmulator.Identity.Tagging.TagDefinitions;

namespace DisEmulator.Identity.Tagging;

/// <summary>The tags that a compartment gives each new resource in it, and in the compartments below it.</summary>
internal static class TagDefaultApi
{
    public static void Register(Handlers handlers)
    {
        handlers.Add("CreateTagDefault", Create);
        handlers.Add("GetTagDefault", call => Reply.Of(Of(call)));
        handlers.Add("ListTagDefaults", List);
        handlers.Add("AssembleEffectiveTagSet", call => Listing.Of(call, DocumentSet.Of([.. Effective(call.State, call.RequiredQuery("compartmentId"))])));
        handlers.Add("UpdateTagDefault", Update);
        handlers.Add("DeleteTagDefault", Delete);
    }

    public static Document Of(Call call) => Get(call.State, call.Path("tagDefaultId"));

    public static Document Get(StoreState state, string id) => state.Set(DefaultKind).Find(id) ?? throw Errors.NoSuch("tag default", id);

    /// <summary>The defaults that hold in a compartment: for each tag, the nearest on the way to the root.</summary>
    public static IEnumerable<Document> Effective(StoreState state, string compartmentId) =>
        CompartmentTree.Ancestry(state, CompartmentTree.Get(state, compartmentId))
            .SelectMany(compartment => state.Set(DefaultKind).ChildrenOf(compartment.Key))
            .DistinctBy(tagDefault => tagDefault.Identifier);

    /// <summary>Why the tag does not take a default's value. The value of a required default is never applied.</summary>
    public static string? FaultOf(JsonObject tagDefault, Document tag) =>
        tagDefault.Flag("isRequired") == true ? null : TagDefinitions.FaultOf(tag, tagDefault.Text("value")!);

    private static Reply Create(Call call)
    {
        var compartment = CompartmentTree.Active(call.State, call.RequiredText("compartmentId"));
        var (tag, siblings) = (Tag(call.State, call.RequiredText("tagDefinitionId")).Living(), call.State.Set(DefaultKind).ChildrenOf(compartment.Key));
        if (tag.TenancyId != compartment.TenancyId || tag.State == Retired)
        {
            throw Errors.InvalidParameter($"tagDefinitionId must name an active tag of the compartment's tenancy, and {FullName(tag)} is none.");
        }

        if (siblings.Any(other => other.Identifier == tag.Key))
        {
            throw new ServiceException(409, "TagDefaultAlreadyExists", $"The compartment '{compartment.Name}' already has a default for the tag {FullName(tag)}.");
        }

        return siblings.Count < TagLimits.DefaultsPerCompartment
            ? Reply.Of(Add(call, DefaultKind, call.Transaction.Ids.Ocid("tagdefault"), compartment.TenancyId, Checked(call, [], tag)))
            : throw Errors.LimitExceeded($"Another tag default would pass the compartment's limit of {TagLimits.DefaultsPerCompartment}.");
    }

    private static Reply List(Call call)
    {
        var (id, compartmentId, tagId) = (call.QueryValue("id"), call.QueryValue("compartmentId"), call.QueryValue("tagDefinitionId"));
        var places = (id ?? compartmentId) is null ? TagRequests.Subtree(call, Tag(call.State, tagId!).TenancyId) : null;
        return TagRequests.List(
            call, DefaultKind, compartmentId, one => (id ?? one.Key) == one.Key && (tagId ?? one.Identifier) == one.Identifier && places?.Contains(one.Parent) != false);
    }

    private static Reply Update(Call call)
    {
        var stored = Of(call);
        call.CheckEtag(stored);
        return Reply.Of(Save(call, stored, Checked(call, stored.Read(), Tag(call.State, stored.Identifier).Living())));
    }

    private static Reply Delete(Call call)
    {
        var stored = Of(call);
        call.CheckEtag(stored);
        call.Transaction.Remove(stored);
        return Reply.Empty;
    }

    private static JsonObject Checked(Call call, JsonObject json, Document tag) =>
        FaultOf(TagRequests.Members(call, json).OfTag(tag), tag) is { } fault ? throw Errors.InvalidParameter($"value: {fault}.") : json;
}
