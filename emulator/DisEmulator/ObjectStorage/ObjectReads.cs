using System.Globalization;
using DisEmulator.Calls;
using DisEmulator.ObjectStorage.Blobs;
using DisEmulator.Wire;

namespace DisEmulator.ObjectStorage;

/// <summary>Lists and downloads objects.</summary>
internal static class ObjectReads
{
    private static readonly OrderedDictionary<string, Func<StoredObject, JsonNode?>> _fields = new()
    {
        ["name"] = stored => stored.Name,
        ["size"] = stored => stored.Size,
        ["etag"] = stored => stored.Document.Etag,
        ["md5"] = stored => stored.Md5,
        ["timeCreated"] = stored => stored.Document.Created.ToWire(),
        ["timeModified"] = stored => stored.Document.Updated.ToWire(),
        ["storageTier"] = stored => stored.Tier,
        ["archivalState"] = ArchivalState,
    };

    public static void Register(Handlers handlers, ObjectBodies bodies)
    {
        handlers.Add("ListObjects", List);
        handlers.Add("HeadObject", Head);
        handlers.Add("GetObject", call => Get(bodies, call));
    }

    /// <summary>What every answer about an object says of it.</summary>
    public static Reply Stamp(StoredObject stored) =>
        new Reply { Etag = stored.Document.Etag }.With("last-modified", stored.Document.Updated.ToString("r", CultureInfo.InvariantCulture));

    private static Reply List(Call call)
    {
        var query = new ObjectQuery
        {
            Prefix = call.QueryValue("prefix") ?? "",
            Start = call.QueryValue("start"),
            StartAfter = call.QueryValue("startAfter"),
            End = call.QueryValue("end"),
            IsDelimited = call.QueryValue("delimiter") is { } delimiter && (delimiter == "/" ? true : throw Errors.InvalidParameter("delimiter must be /.")),
        };
        var wanted = StoragePages.Fields(call);
        wanted.Add("name");
        var fields = _fields.Where(field => wanted.Contains(field.Key)).ToList();
        if (fields.Count < wanted.Count)
        {
            throw Errors.InvalidParameter($"fields may name only {string.Join(", ", _fields.Keys)}.");
        }

        var limit = StoragePages.LimitOf(call);
        var ahead = query.Run(call.State, Bucket.Of(call)).Take(limit + 1).ToList();
        var json = new JsonObject { ["objects"] = ahead.Take(limit).Where(item => item.Folder is null).Select(item => Summary(item.First)).ToJsonArray() };
        json.Set("prefixes", query.IsDelimited ? ahead.Take(limit).Select(item => item.Folder).OfType<string>().ToJsonArray() : null);
        json.Set("nextStartWith", ahead.Count > limit ? ahead[limit].First.Name : null);
        return Reply.Of(json);

        JsonObject Summary(StoredObject stored) =>
            new(fields.Select(field => KeyValuePair.Create(field.Key, field.Value(stored))).Where(member => member.Value is not null));
    }

    private static Reply Head(Call call)
    {
        var stored = Bucket.Of(call).GetObject(call.State, call.Path("objectName"));
        return Preconditions.Of(call).NotModified(stored.Document) ?? Describe(stored, stored.Headers, stored.Size);
    }

    private static Reply Get(ObjectBodies bodies, Call call)
    {
        var (stored, body) = bodies.Open(call, Bucket.Of(call), call.Path("objectName"));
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
            .With("archival-state", ArchivalState(stored).Text())
            .With("content-security-policy", "sandbox");

    private static JsonNode? ArchivalState(StoredObject stored) => stored.Tier == StoredObject.ArchiveTier ? "Archived" : null;
}
