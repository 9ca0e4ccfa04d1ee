using System.Security.Cryptography;
using System.Text;
using DisEmulator.Calls;
using DisEmulator.ObjectStorage.Blobs;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.ObjectStorage;

/// <summary>An object's document: in its bucket's scope, with its name as key and the hash of its body as type.</summary>
internal sealed record StoredObject(Document Document)
{
    public const string Kind = "object";
    public const string ArchiveTier = "Archive";

    public string Name => Document.Key;

    public long Size => Json.Integer("size") ?? 0;

    public string? Md5 => Json.Text("md5");

    public string? Tier => Json.Text("storageTier");

    public string? ArchivalState => Tier == ArchiveTier ? "Archived" : null;

    /// <summary>It follows from the etag, which each write makes anew, so objects that were stored before versioning have one too.</summary>
    public string VersionId => new Guid(SHA256.HashData(Encoding.ASCII.GetBytes(Document.Etag)).AsSpan(0, 16)).ToString();

    /// <summary>Whether this is the version that marks a deletion.</summary>
    public bool IsMarker => Document.Type.Length == 0;

    /// <summary>What a download returns besides the body: its type, its checksums and the user's metadata.</summary>
    public Dictionary<string, string> Headers => Json.TextMap("headers");

    private JsonObject Json => field ??= Document.Read();

    /// <summary>One character for each byte of a name, so that the order of identifiers is that of UTF-8, as in the cloud.</summary>
    public static string SortKey(string name) => Ascii.IsValid(name) ? name : Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(name));

    /// <summary>Creates or replaces an object.</summary>
    public static StoredObject Put(Work work, Bucket bucket, string name, Blob body, ObjectTraits traits)
    {
        var headers = traits.Headers.ToJsonObject();
        headers["content-type"] ??= "application/octet-stream";
        if (headers["opc-multipart-md5"] is null)
        {
            headers["content-md5"] = body.Md5;
        }

        var json = new JsonObject
        {
            ["size"] = body.Size,
            ["md5"] = headers.Text("opc-multipart-md5") ?? body.Md5,
            ["storageTier"] = traits.TierIn(bucket),
            ["headers"] = headers,
        };
        return ObjectChanges.Store(work, bucket, bucket.Holding(Kind, name, json) with { Identifier = SortKey(name), Type = body.Hash });
    }

    public StoredObject RequireReadable() => ArchivalState is null
        ? this
        : throw new ServiceException(409, "NotRestored", $"The object '{Name}' is archived, and must be restored before it can be read.");

    /// <summary>The copy shares the body's file.</summary>
    public void CopyTo(Work work, Bucket bucket, string name, ObjectTraits traits)
    {
        var json = Document.Read();
        (json["storageTier"], json["headers"]) = (traits.TierIn(bucket), traits.Headers.ToJsonObject());
        ObjectChanges.Store(work, bucket, bucket.Holding(Kind, name, json) with { Identifier = SortKey(name), Type = Document.Type });
    }
}
