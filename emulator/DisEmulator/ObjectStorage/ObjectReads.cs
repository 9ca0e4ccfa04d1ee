using System.Globalization;
using DisEmulator.Calls;
using DisEmulator.ObjectStorage.Blobs;
using DisEmulator.Wire;

namespace DisEmulator.ObjectStorage;

/// <summary>Describes and downloads objects.</summary>
internal static class ObjectReads
{
    public static void Register(Handlers handlers, ObjectBodies bodies)
    {
        handlers.Add("HeadObject", Head);
        handlers.Add("GetObject", call => Get(bodies, call));
    }

    /// <summary>What every answer about an object says of it.</summary>
    public static Reply Stamp(StoredObject stored) =>
        new Reply { Etag = stored.Document.Etag }
            .With("last-modified", stored.Document.Updated.ToString("r", CultureInfo.InvariantCulture))
            .With("version-id", stored.VersionId);

    private static Reply Head(Call call)
    {
        var stored = Bucket.Of(call).GetObject(call.State, call.Path("objectName"), call.QueryValue("versionId"));
        return Preconditions.Of(call).NotModified(stored.Document) ?? Describe(stored, stored.Headers, stored.Size);
    }

    private static Reply Get(ObjectBodies bodies, Call call)
    {
        var (bucket, name, versionId) = (Bucket.Of(call), call.Path("objectName"), call.QueryValue("versionId"));
        var (stored, body) = bodies.Open(call, state => Readable(call, bucket.GetObject(state, name, versionId)));
        Reply? reply = null;
        try
        {
            return reply = Preconditions.Of(call).NotModified(stored.Document) ?? Download(call, stored, body);
        }
        finally
        {
            if (reply?.Content is null)
            {
                body.Dispose();
            }
        }
    }

    // The provider downloads what it has uploaded, at once and at every plan, and can neither finish nor destroy while that fails.
    private static StoredObject Readable(Call call, StoredObject stored)
    {
        if (stored.ArchivalState is null || !TerraformProvider.Made(call))
        {
            return stored.RequireReadable();
        }

        call.Log.Warning($"Terraform was given the archived object '{stored.Name}'. Any other client gets 409 NotRestored, and in the cloud Terraform may too.");
        return stored;
    }

    private static Reply Download(Call call, StoredObject stored, Stream body)
    {
        var headers = stored.Headers;
        foreach (var (header, member) in ObjectTraits.Standard.Append(("expires", "expires")))
        {
            var parameter = $"httpResponse{char.ToUpperInvariant(member[0])}{member[1..]}";
            if (call.QueryValue(parameter) is { } value)
            {
                headers[header] = ObjectTraits.HeaderValue(parameter, value);
            }
        }

        if (ByteRange.Parse(call.Header("range"), stored.Size) is not var (first, length))
        {
            return Describe(stored, headers, stored.Size) with { Content = body };
        }

        if (length == 0)
        {
            return Reply.Of(new ServiceException(416, "InvalidRange", $"The range lies outside the object's {stored.Size} bytes."))
                .With("content-range", $"bytes */{stored.Size}");
        }

        // It would be taken for the checksum of these bytes.
        headers.Remove("content-md5");
        headers["content-range"] = $"bytes {first}-{first + length - 1}/{stored.Size}";
        body.Position = first;
        return Describe(stored, headers, length) with { Status = 206, Content = new StreamSlice(body, length) };
    }

    // Objects share an origin with the console, so a page that someone uploaded must never run there.
    private static Reply Describe(StoredObject stored, Dictionary<string, string> headers, long length) =>
        Stamp(stored).With(headers)
            .With("content-length", length.ToString(CultureInfo.InvariantCulture))
            .With("accept-ranges", "bytes")
            .With("storage-tier", stored.Tier)
            .With("archival-state", stored.ArchivalState)
            .With("content-security-policy", "sandbox");
}
