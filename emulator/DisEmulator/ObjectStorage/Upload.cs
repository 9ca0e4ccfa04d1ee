using DisEmulator.Calls;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.ObjectStorage;

/// <summary>A multipart upload in progress, in its bucket's scope. What its object will be like is hidden in it.</summary>
internal sealed record Upload(Bucket Bucket, Document Document)
{
    public const string Kind = "upload";

    /// <summary>A part has its upload as parent, and the hash of its body as type.</summary>
    public const string PartKind = "uploadPart";

    public string Id => Document.Key;

    /// <summary>The checksum that its parts have besides MD5.</summary>
    public string? Algorithm => Document.ReadHidden().Text("algorithm");

    public ObjectTraits Traits => new(Document.ReadHidden().TextMap("headers"), Document.Read().Text("storageTier"));

    /// <summary>The one that the call names. The gate decided on the name in the path, so it must be that object's.</summary>
    public static Upload Of(Call call)
    {
        var (bucket, id) = (Bucket.Of(call), call.RequiredQuery("uploadId"));
        return call.State.Find(Kind, bucket.Id, id) is { } found && found.Name == call.Path("objectName")
            ? new Upload(bucket, found)
            : throw StorageErrors.NoUpload(id);
    }

    public static Upload Start(Work work, Bucket bucket, string name, ObjectTraits traits, string? algorithm)
    {
        var id = work.Transaction.Ids.Key();
        var json = new JsonObject { ["object"] = name, ["uploadId"] = id, ["timeCreated"] = work.Now.ToWire(), ["storageTier"] = traits.TierIn(bucket) };
        var hidden = new JsonObject { ["headers"] = traits.Headers.ToJsonObject() };
        hidden.Set("algorithm", algorithm);
        return new Upload(bucket, work.Transaction.Put(bucket.Holding(Kind, id, json) with { Name = name, Hidden = hidden.ToUtf8() }));
    }

    public JsonObject Present() => new JsonObject { ["namespace"] = Bucket.Namespace, ["bucket"] = Bucket.Name }.Overlay(Document.Read());

    /// <summary>In the order of their numbers, the keys of its parts are in ordinal order.</summary>
    public string PartKey(long number) => $"{Id}/{number:D5}";

    public Document? FindPart(StoreState state, long number) => state.Find(PartKind, Bucket.Id, PartKey(number));

    public DocumentRange Parts(StoreState state) => state.Set(PartKind, Bucket.Id).ChildrenOf(Id);

    public void Remove(Work work)
    {
        foreach (var document in Parts(work.State).Append(Document))
        {
            work.Transaction.Remove(document);
        }
    }
}
