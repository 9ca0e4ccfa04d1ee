using DisEmulator.Calls;
using DisEmulator.Identity;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.ObjectStorage;

/// <summary>A bucket's document: in the global scope, with its compartment as parent. Its OCID is the scope of its content.</summary>
internal sealed record Bucket(Document Document)
{
    public const string Kind = "bucket";

    public string Id => Document.Key;

    public string Name => Document.Name;

    public string Namespace => Document.Identifier[..^(Name.Length + 1)];

    public string CompartmentId => Document.Parent;

    public bool KeepsVersions => Document.Read().Text("versioning") == "Enabled";

    /// <summary>Looks it up without asking the gate.</summary>
    public static Bucket? Find(StoreState state, string space, string name) =>
        state.Set(Kind).WithIdentifier($"{space}/{name}").First is { } found && found.Name == name ? new Bucket(found) : null;

    /// <summary>Looks it up without asking the gate. A missing one fails as a refused one does.</summary>
    public static Bucket Get(StoreState state, string space, string name) => Find(state, space, name) ?? throw StorageErrors.NoBucket(
        space, name, Tenancies.WithNamespace(state, space) is null ? $"no namespace '{space}' exists" : $"no bucket '{name}' exists there");

    /// <summary>The one that the call's path names.</summary>
    public static Bucket Of(Call call) => Get(call.State, call.Path("namespaceName"), call.Path("bucketName"));

    /// <summary>By name.</summary>
    public static IEnumerable<Bucket> In(StoreState state, string compartmentId) =>
        state.Set(Kind).ChildrenOf(compartmentId).OrderBy(bucket => bucket.Name, StringComparer.Ordinal).Select(bucket => new Bucket(bucket));

    /// <param name="work">A write.</param>
    /// <param name="tenancy">Whose namespace holds it.</param>
    /// <param name="members">At least its name and compartment.</param>
    /// <param name="creatorId">An OCID.</param>
    public static Bucket Create(Work work, Document tenancy, JsonObject members, string creatorId)
    {
        var id = work.Transaction.Ids.Ocid("bucket", Tenancies.RegionKeyOf(work.State, tenancy.Key));
        var json = new JsonObject
        {
            ["id"] = id,
            ["namespace"] = Tenancies.NamespaceOf(tenancy),
            ["createdBy"] = creatorId,
            ["timeCreated"] = work.Now.ToWire(),
            ["metadata"] = new JsonObject(),
            ["publicAccessType"] = "NoPublicAccess",
            ["storageTier"] = "Standard",
            ["versioning"] = "Disabled",
            ["objectEventsEnabled"] = false,
            ["replicationEnabled"] = false,
            ["isReadOnly"] = false,
        }.WithTags().Overlay(members);
        var blank = new Document { Kind = Kind, Scope = Document.Global, Key = id, TenancyId = tenancy.Key, CreatedBy = creatorId, Json = default };
        return new Bucket(blank).Save(work, json);
    }

    public Bucket Save(Work work, JsonObject json) => new(work.Transaction.Put(Document with
    {
        Json = json.ToUtf8(),
        Name = json.Text("name")!,
        Identifier = $"{json.Text("namespace")}/{json.Text("name")}",
        Parent = json.Text("compartmentId")!,
    }));

    /// <summary>A new document of its content.</summary>
    public Document Holding(string kind, string key, JsonObject json) =>
        new() { Kind = kind, Scope = Id, Key = key, TenancyId = Document.TenancyId, Json = json.ToUtf8() };

    public StoredObject? FindObject(StoreState state, string? name) => state.Find(StoredObject.Kind, Id, name) is { } found ? new StoredObject(found) : null;

    /// <summary>The latest version, unless another is named. A marker is no object.</summary>
    public StoredObject GetObject(StoreState state, string name, string? versionId = null) =>
        (versionId is null ? FindObject(state, name) : ObjectVersions.Get(state, this, name, versionId)) is { IsMarker: false } found
            ? found
            : throw StorageErrors.NoObject(this, name);
}
