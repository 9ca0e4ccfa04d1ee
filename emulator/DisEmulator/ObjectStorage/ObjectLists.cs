using System.Globalization;
using DisEmulator.Calls;
using DisEmulator.Calls.Paging;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.ObjectStorage;

/// <summary>Lists a bucket's objects and their versions.</summary>
internal static class ObjectLists
{
    private static readonly OrderedDictionary<string, Func<StoredObject, JsonNode?>> _fields = new()
    {
        ["name"] = stored => stored.Name,
        ["size"] = stored => stored.IsMarker ? null : stored.Size,
        ["etag"] = stored => stored.Document.Etag,
        ["md5"] = stored => stored.Md5,
        ["timeCreated"] = stored => stored.Document.Created.ToWire(),
        ["timeModified"] = stored => stored.Document.Updated.ToWire(),
        ["storageTier"] = stored => stored.Tier,
        ["archivalState"] = stored => stored.ArchivalState,
    };

    public static void Register(Handlers handlers)
    {
        handlers.Add("ListObjects", ListObjects);
        handlers.Add("ListObjectVersions", ListVersions);
    }

    private static Reply ListObjects(Call call)
    {
        var (query, fields, limit) = (QueryOf(call), FieldsOf(call, "name"), StoragePages.LimitOf(call));
        var ahead = query.Run(call.State, Bucket.Of(call)).Take(limit + 1).ToList();
        var json = Page("objects", query, ahead.Take(limit), stored => Summary(stored, fields));
        json.Set("nextStartWith", ahead.Count > limit ? ahead[limit].First.Name : null);
        return Reply.Of(json);
    }

    private static Reply ListVersions(Call call)
    {
        var (bucket, query, limit) = (Bucket.Of(call), QueryOf(call), StoragePages.LimitOf(call));
        var fields = FieldsOf(call, "name", "timeModified");
        var (fromRank, fromName) = StoragePages.PlaceOf(call)?.Split(':', 2) switch
        {
            null => (0, null),
            [var rank, var name] when long.TryParse(rank, NumberStyles.None, CultureInfo.InvariantCulture, out var number) => (number, name),
            _ => throw Listing.BadPage(),
        };
        var ahead = (query with { Start = fromName ?? query.Start }).RunWithVersions(call.State, bucket)
            .SelectMany(item => item.Folder is null ? Ranked(call.State, bucket, item.Name) : [(item, 0)])
            .SkipWhile(entry => entry.Item.Name == fromName && entry.Rank > fromRank)
            .Take(limit + 1).ToList();
        var json = Page("items", query, ahead.Take(limit).Select(entry => entry.Item), version =>
            Summary(version, fields).Overlay(new() { ["versionId"] = version.VersionId, ["isDeleteMarker"] = version.IsMarker }));
        return Reply.Of(json).WithNextPage(ahead.Count > limit ? $"{ahead[limit].Rank}:{ahead[limit].Item.First.Name}" : null);
    }

    // The latest ranks just above the next, so a version keeps its place in a listing when deleting makes it the latest.
    private static IEnumerable<(ListedName Item, long Rank)> Ranked(StoreState state, Bucket bucket, string name)
    {
        var earlier = ObjectVersions.Earlier(state, bucket, name).Select(version => (Item: new ListedName(version, null), Rank: version.Document.Sequence));
        return bucket.FindObject(state, name) is { } latest ? earlier.Prepend((new ListedName(latest, null), earlier.FirstOrDefault().Rank + 1)) : earlier;
    }

    private static ObjectQuery QueryOf(Call call) => new()
    {
        Prefix = call.QueryValue("prefix") ?? "",
        Start = call.QueryValue("start"),
        StartAfter = call.QueryValue("startAfter"),
        End = call.QueryValue("end"),
        IsDelimited = call.QueryValue("delimiter") is { } delimiter && (delimiter == "/" ? true : throw Errors.InvalidParameter("delimiter must be /.")),
    };

    private static List<string> FieldsOf(Call call, params string[] always)
    {
        var wanted = StoragePages.Fields(call);
        wanted.UnionWith(always);
        var fields = _fields.Keys.Where(wanted.Contains).ToList();
        return fields.Count == wanted.Count ? fields : throw Errors.InvalidParameter($"fields may name only {string.Join(", ", _fields.Keys)}.");
    }

    private static JsonObject Page(string member, ObjectQuery query, IEnumerable<ListedName> items, Func<StoredObject, JsonObject> present)
    {
        var json = new JsonObject { [member] = items.Where(item => item.Folder is null).Select(item => present(item.First)).ToJsonArray() };
        json.Set("prefixes", query.IsDelimited ? items.Select(item => item.Folder).OfType<string>().ToJsonArray() : null);
        return json;
    }

    private static JsonObject Summary(StoredObject stored, List<string> fields) =>
        new(fields.Select(field => KeyValuePair.Create(field, _fields[field](stored))).Where(member => member.Value is not null));
}
