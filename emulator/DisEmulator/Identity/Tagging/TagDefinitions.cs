using DisEmulator.Calls;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Identity.Tagging;

/// <summary>
/// The documents of tag namespaces, tags and tag defaults. All are in the global scope under their OCID. A tag's parent is its
/// namespace. A deleted namespace or tag is kept until its name is used again.
/// </summary>
internal static class TagDefinitions
{
    public const string NamespaceKind = "tagNamespace";
    public const string TagKind = "tag";

    /// <summary>Its identifier is its tag's OCID.</summary>
    public const string DefaultKind = "tagDefault";

    public const string Active = "ACTIVE";
    public const string Retired = "INACTIVE";
    public const string Deleting = "DELETING";

    /// <summary>Hidden in a namespace: a scenario listed none of its tags, so a key that is not defined may still exist.</summary>
    public const string HasUnlistedTags = "hasUnlistedTags";

    public static Document Namespace(StoreState state, string id) => state.Set(NamespaceKind).Find(id) ?? throw Errors.NoSuch("tag namespace", id);

    public static Document? NamespaceNamed(StoreState state, string tenancyId, string name) =>
        state.Set(NamespaceKind).Named(name).FirstOrDefault(space => space.TenancyId == tenancyId);

    public static Document Tag(StoreState state, string id) => state.Set(TagKind).Find(id) ?? throw Errors.NoSuch("tag", id);

    public static Document? TagNamed(StoreState state, Document space, string name) => state.Set(TagKind).Named(name).FirstOrDefault(tag => tag.Parent == space.Key);

    /// <summary>Without the deleted ones.</summary>
    public static IEnumerable<Document> TagsIn(StoreState state, Document space) => state.Set(TagKind).ChildrenOf(space.Key).Where(tag => !tag.IsDeleted());

    /// <summary>As policies name it: "namespace.key".</summary>
    public static string FullName(Document tag) => $"{tag.Read().Text("tagNamespaceName")}.{tag.Name}";

    /// <summary>Why a tag cannot be given this value; null if it can.</summary>
    public static string? FaultOf(Document tag, string value) =>
        tag.Read().Texts("validator", "values").ToList() is { Count: > 0 } values && !values.Contains(value)
            ? $"the tag {FullName(tag)} takes only {string.Join(", ", values.Select(one => $"'{one}'"))}, and not '{value}'"
            : null;

    /// <summary>Refuses one that is deleted, or on its way there.</summary>
    public static Document Living(this Document definition) => definition.State switch
    {
        CompartmentTree.Deleted => throw Errors.NotFound($"{definition.Name} has been deleted"),
        Deleting => throw Errors.IncorrectState($"{definition.Name} is being deleted."),
        _ => definition,
    };

    /// <summary>Stores a new namespace, tag or default.</summary>
    /// <param name="work">A write.</param>
    /// <param name="kind">One of the three kinds.</param>
    /// <param name="id">Its OCID.</param>
    /// <param name="tenancyId">Its tenancy.</param>
    /// <param name="members">Whatever the API returns for it, but for its OCID, time and state.</param>
    public static Document Add(Work work, string kind, string id, string tenancyId, JsonObject members)
    {
        (members["id"], members["timeCreated"]) = (id, work.Now.ToWire());
        if (kind != DefaultKind)
        {
            members.WithTags()["isRetired"] ??= false;
        }

        return Save(work, new Document { Kind = kind, Scope = Document.Global, Key = id, TenancyId = tenancyId, Json = default }, members);
    }

    /// <summary>Stores the JSON. Unless a state is given, that follows from <c>isRetired</c>.</summary>
    public static Document Save(Work work, Document document, JsonObject json, string? state = null)
    {
        json["lifecycleState"] = state ??= json.Flag("isRetired") == true ? Retired : Active;
        return work.Transaction.Put(document with
        {
            Json = json.ToUtf8(),
            Parent = json.Text(document.Kind == TagKind ? "tagNamespaceId" : "compartmentId")!,
            Name = json.Text("name") ?? json.Text("tagDefinitionName")!,
            Identifier = json.Text("tagDefinitionId") ?? "",
            State = state,
        });
    }

    /// <summary>Adds the members that a tag has from its namespace.</summary>
    public static JsonObject InNamespace(this JsonObject tag, Document space)
    {
        (tag["compartmentId"], tag["tagNamespaceId"], tag["tagNamespaceName"]) = (space.Parent, space.Key, space.Name);
        tag["isCostTracking"] ??= false;
        return tag;
    }

    /// <summary>Adds the members that a default has from its tag.</summary>
    public static JsonObject OfTag(this JsonObject tagDefault, Document tag)
    {
        (tagDefault["tagDefinitionId"], tagDefault["tagDefinitionName"], tagDefault["tagNamespaceId"]) = (tag.Key, tag.Name, tag.Parent);
        tagDefault["isRequired"] ??= false;
        return tagDefault;
    }
}
