using DisEmulator.Calls;
using DisEmulator.SeedData;
using DisEmulator.Store;
using DisEmulator.Wire;
using static DisEmulator.Identity.Tagging.TagDefinitions;

namespace DisEmulator.Identity.Tagging;

/// <summary>The tags of a namespace, which the API also calls tag key definitions. A path names one by its name.</summary>
internal static class TagApi
{
    public static void Register(Handlers handlers)
    {
        handlers.Add("CreateTag", Create);
        handlers.Add("GetTag", call => Reply.Of(Of(call)));
        handlers.Add("ListTags", call => TagRequests.List(call, TagKind, TagNamespaceApi.Of(call).Key));
        handlers.Add("ListCostTrackingTags", ListCostTracking);
        handlers.Add("UpdateTag", Update);
        handlers.Add("DeleteTag", call => TagDeletions.Begin(call, "DELETE_TAG_DEFINITION", TagNamespaceApi.Of(call), [Changeable(call)]));
        handlers.Add("BulkDeleteTags", BulkDelete);
    }

    public static Document Of(Call call) => TagNamed(call.State, TagNamespaceApi.Of(call), call.Path("tagName")) ?? throw Errors.NoSuch("tag", call.Path("tagName"));

    /// <summary>Those that the body of BulkDeleteTags names.</summary>
    public static List<Document> Listed(Call call) => [.. call.Body.Texts("tagDefinitionIds").Distinct().Select(id => Tag(call.State, id))];

    private static Reply Create(Call call)
    {
        var (space, json) = (TagNamespaceApi.Of(call).Living(), TagRequests.Members(call, []));
        TagRequests.FreeName(call, TagNamed(call.State, space, json.Text("name")!), "TagDefinition");
        return TagsIn(call.State, space).Count() < TagLimits.TagsPerNamespace
            ? Checked(call, space, Add(call, TagKind, call.Transaction.Ids.Ocid("tagdefinition"), space.TenancyId, WithValidator(json).InNamespace(space)))
            : throw Errors.LimitExceeded($"Another tag would pass the namespace's limit of {TagLimits.TagsPerNamespace}.");
    }

    private static Reply Update(Call call)
    {
        var tag = Changeable(call);
        return Checked(call, TagNamespaceApi.Of(call), Save(call, tag, WithValidator(TagRequests.Members(call, tag.Read()))));
    }

    private static Reply ListCostTracking(Call call)
    {
        var places = TagRequests.Subtree(call, call.RequiredQuery("compartmentId"));
        return TagRequests.List(call, TagKind, null, tag => TracksCost(tag) && places.Contains(tag.Read().Text("compartmentId")!));
    }

    private static Reply BulkDelete(Call call) => Listed(call) is [var first, ..] tags && tags.TrueForAll(tag => tag.Parent == first.Parent)
        ? TagDeletions.Begin(call, "BULK_DELETE_TAG_DEFINITION", Namespace(call.State, first.Parent), tags.ConvertAll(tag => tag.Living()))
        : throw Errors.InvalidParameter("tagDefinitionIds must name tags of one namespace.");

    private static Document Changeable(Call call)
    {
        var tag = Of(call).Living();
        call.CheckEtag(tag);
        return tag;
    }

    // The validator DEFAULT only takes a list away, and is never returned.
    private static JsonObject WithValidator(JsonObject json)
    {
        if (json.Text("validator", "validatorType") != "ENUM")
        {
            json.Remove("validator");
        }
        else if (json.Texts("validator", "values").ToList() is var values
            && (values.Count is 0 or > TagLimits.ValuesPerTag || values.Exists(value => value.Length is 0 or > IdentityRules.MaxTagValue)))
        {
            throw Errors.InvalidParameter($"validator.values must have 1 to {TagLimits.ValuesPerTag} values of 1 to {IdentityRules.MaxTagValue} characters.");
        }

        return json;
    }

    /// <summary>The answer for a tag that was just stored, unless it conflicts with something else.</summary>
    private static Reply Checked(Call call, Document space, Document tag)
    {
        if (space.State == Retired && tag.State == Active)
        {
            throw Errors.Conflict($"The tag namespace '{space.Name}' is retired, so it can have no active tag. Reactivate the namespace first.");
        }

        if (call.State.Set(DefaultKind).WithIdentifier(tag.Key).Select(one => TagDefaultApi.FaultOf(one.Read(), tag)).FirstOrDefault(fault => fault is not null) is { } lost)
        {
            throw Errors.InvalidParameter($"validator leaves out the value of a tag default: {lost}. Change that tag default first.");
        }

        return call.Body.Flag("isCostTracking") == true
            && call.State.Set(TagKind).All.Count(one => one.TenancyId == tag.TenancyId && TracksCost(one)) > TagLimits.CostTrackingTagsPerTenancy
            ? throw Errors.LimitExceeded($"Another cost-tracking tag would pass the tenancy's limit of {TagLimits.CostTrackingTagsPerTenancy}.")
            : Reply.Of(tag);
    }

    private static bool TracksCost(Document tag) => tag.State is Active or Retired && tag.Read().Flag("isCostTracking") == true;
}
