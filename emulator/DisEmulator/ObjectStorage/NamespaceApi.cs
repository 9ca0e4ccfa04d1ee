using DisEmulator.Calls;
using DisEmulator.Identity;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.ObjectStorage;

/// <summary>A tenancy's namespace. Its default compartments for the S3 and Swift APIs are only stored.</summary>
internal static class NamespaceApi
{
    /// <summary>In the global scope under its tenancy's OCID, once it has been changed.</summary>
    private const string Kind = "namespaceMetadata";

    private static readonly string[] _defaults = ["defaultS3CompartmentId", "defaultSwiftCompartmentId"];

    public static void Register(Handlers handlers)
    {
        handlers.Add("GetNamespace", call =>
            Reply.Of(JsonValue.Create(BucketAccess.NamespaceOf(call, call.QueryValue("compartmentId") ?? call.Caller.TenancyId))!));
        handlers.Add("GetNamespaceMetadata", call => Reply.Of(MetadataOf(call)));
        handlers.Add("UpdateNamespaceMetadata", Update);
    }

    public static Document TenancyOf(Call call) => Tenancies.WithNamespace(call.State, call.Path("namespaceName"))!;

    private static JsonObject MetadataOf(Call call)
    {
        var root = TenancyOf(call).Key;
        return call.State.Set(Kind).Find(root)?.Read() ?? new JsonObject { ["namespace"] = call.Path("namespaceName"), [_defaults[0]] = root, [_defaults[1]] = root };
    }

    private static Reply Update(Call call)
    {
        foreach (var member in _defaults)
        {
            if (call.Body.Text(member) is { } id && StorageTargets.Mismatch(call, call.Path("namespaceName"), id) is not null)
            {
                throw Errors.RelatedNotFound(member, id);
            }
        }

        var (root, json) = (TenancyOf(call).Key, MetadataOf(call).CopyFrom(call.Body, _defaults));
        call.Transaction.Put(new Document { Kind = Kind, Scope = Document.Global, Key = root, TenancyId = root, Json = json.ToUtf8() });
        return Reply.Of(json);
    }
}
