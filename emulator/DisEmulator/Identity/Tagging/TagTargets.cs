using DisEmulator.Calls;
using DisEmulator.Gate;
using DisEmulator.Store;
using DisEmulator.Wire;
using static DisEmulator.Identity.Tagging.TagDefinitions;

namespace DisEmulator.Identity.Tagging;

/// <summary>Where the calls on tag namespaces, tags and tag defaults are aimed. A tag is decided as its namespace.</summary>
internal static class TagTargets
{
    private const string NamespaceId = "target.tag-namespace.id";
    private const string NamespaceName = "target.tag-namespace.name";

    public static bool Covers(Operation operation) => operation.Route!.Path.StartsWith("/20160918/tag", StringComparison.Ordinal);

    public static IReadOnlyList<Target> Of(Call call)
    {
        var (operation, state) = (call.Operation, call.State);
        Target In(string compartmentId) => Target.For(operation, compartmentId);
        return operation.Name switch
        {
            "CreateTagNamespace" => [Target.For(operation, call.RequiredText("compartmentId"), (NamespaceName, call.Body.Text("name")))],
            "ChangeTagNamespaceCompartment" when On(operation, TagNamespaceApi.Of(call)) is var own => [own, own with { CompartmentId = call.RequiredText("compartmentId") }],
            "BulkDeleteTags" => TagApi.Listed(call) is [_, ..] tags
                ? [.. tags.DistinctBy(tag => tag.Parent).Select(tag => On(operation, Namespace(state, tag.Parent)))]
                : throw Errors.MissingParameter("tagDefinitionIds"),
            "CreateTagDefault" => OfDefault(call, call.RequiredText("compartmentId"), call.Body["tagDefinitionId"] is null ? null : call.RequiredText("tagDefinitionId")),
            "UpdateTagDefault" when TagDefaultApi.Of(call) is var stored => OfDefault(call, stored.Parent, stored.Identifier),
            "GetTagDefault" or "DeleteTagDefault" => [In(TagDefaultApi.Of(call).Parent)],
            "ListTagDefaults" => [In(call.QueryValue("compartmentId")
                ?? (call.QueryValue("id") is { } id ? TagDefaultApi.Get(state, id).Parent
                : Tag(state, call.QueryValue("tagDefinitionId") ?? throw Errors.MissingParameter("One of compartmentId, id and tagDefinitionId")).TenancyId))],
            _ when call.FindPath("tagNamespaceId") is not null => [On(operation, TagNamespaceApi.Of(call))],
            _ when call.FindPath("workRequestId") is not null => [In(TagDeletions.RequestOf(call).Parent)],
            _ => [In(call.RequiredQuery("compartmentId"))],
        };
    }

    /// <summary>The right to use a namespace in the course of another operation.</summary>
    public static Target UseOf(Operation operation, string compartmentId, string name, string? id) =>
        new(compartmentId, id is null ? [new(NamespaceName, name)] : [new(NamespaceId, id), new(NamespaceName, name)]) { Operation = operation, Permission = "TAG_NAMESPACE_USE" };

    private static Target On(Operation operation, Document space) => Target.For(
        operation,
        space.Parent,
        [(NamespaceId, space.Key), (NamespaceName, space.Name), .. Tags.Defined(space).Select(tag => ($"target.resource.tag.{tag.Key}", (string?)tag.Value))]);

    // Oracle asks for all three of whoever creates or changes a default.
    private static Target[] OfDefault(Call call, string compartmentId, string? tagId)
    {
        var own = Target.For(call.Operation, compartmentId);
        return tagId is not null && Namespace(call.State, Tag(call.State, tagId).Parent) is var space
            ? [own, UseOf(call.Operation, space.Parent, space.Name, space.Key), Target.For(OperationCatalog.Get("ListTagNamespaces"), space.TenancyId)]
            : [own];
    }
}
