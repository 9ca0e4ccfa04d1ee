using DisEmulator.Calls;
using DisEmulator.Calls.Jobs;
using DisEmulator.Calls.Paging;
using DisEmulator.Store;
using DisEmulator.Wire;
using static DisEmulator.Identity.Tagging.TagDefinitions;

namespace DisEmulator.Identity.Tagging;

/// <summary>Deletes tags and namespaces, which takes them off every resource, with a work request that follows it.</summary>
internal static class TagDeletions
{
    private const string Kind = "taggingWorkRequest";
    private const string FinishJob = "tag.delete";

    public static void Register(Handlers handlers)
    {
        handlers.AddJob(FinishJob, Finish);
        handlers.Add("GetTaggingWorkRequest", call => Reply.Of(RequestOf(call).Read()));
        handlers.Add("ListTaggingWorkRequests", List);
        handlers.Add("ListTaggingWorkRequestLogs", ListLogs);

        // A deletion that was accepted cannot fail.
        handlers.Add("ListTaggingWorkRequestErrors", call => Listing.Of(call, DocumentSet.Empty));
    }

    public static Document RequestOf(Call call) => WorkRequests.Named(call, Kind);

    /// <param name="call">The call.</param>
    /// <param name="operationType">The work request's.</param>
    /// <param name="space">The namespace of all that is deleted.</param>
    /// <param name="doomed">Tags, and perhaps the namespace itself.</param>
    public static Reply Begin(Call call, string operationType, Document space, IReadOnlyList<Document> doomed)
    {
        if (doomed.FirstOrDefault(definition => definition.State != Retired) is { } active)
        {
            throw Errors.Conflict($"'{active.Name}' must be retired before it can be deleted. Update it with isRetired set to true.");
        }

        var request = call.Transaction.Put(WorkRequests.New(Kind, space.TenancyId, new JsonObject
        {
            ["id"] = call.Transaction.Ids.Ocid("taggingworkrequest"),
            ["operationType"] = operationType,
            ["compartmentId"] = space.Parent,
            ["status"] = "ACCEPTED",
            ["percentComplete"] = 0,
            ["timeAccepted"] = call.Now.ToWire(),
            ["resources"] = doomed.Select(definition => Resource(Save(call, definition, definition.Read(), Deleting))).ToJsonArray(),
        }));
        Agenda.Plan(call, FinishJob, request, call.Now + call.Paced(TimeSpan.FromSeconds(5)));
        return WorkRequests.Accepted(request);
    }

    /// <summary>Takes these tags and namespaces off the resources of their tenancy, and marks them as deleted.</summary>
    public static void Complete(Work work, IReadOnlyList<Document> doomed)
    {
        var names = doomed.Select(one => one.Kind == TagKind ? FullName(one) : one.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var tagged = work.State.Documents.Where(
            document => document.TenancyId == doomed[0].TenancyId && document.Kind != RetryTokens.Kind && document.Json.Span.IndexOf("\"definedTags\":{\""u8) >= 0);
        foreach (var document in tagged)
        {
            if (document.Read() is var json && json["definedTags"] is JsonObject tags && Strip(tags, names))
            {
                work.Transaction.Put(document with { Json = json.ToUtf8() }, touch: false);
            }
        }

        foreach (var current in doomed.Select(one => work.State.Set(one.Kind).Find(one.Key)!))
        {
            Save(work, current, current.Read(), CompartmentTree.Deleted);
        }
    }

    private static bool Strip(JsonObject tags, HashSet<string> names)
    {
        var isChanged = false;
        foreach (var (space, node) in tags.ToList())
        {
            var keys = node as JsonObject ?? [];
            foreach (var key in keys.Select(tag => tag.Key).Where(key => names.Contains(space) || names.Contains($"{space}.{key}")).ToList())
            {
                isChanged = keys.Remove(key);
                tags.Set(space, keys.Count == 0 ? null : keys);
            }
        }

        return isChanged;
    }

    private static void Finish(Work work, JsonObject job)
    {
        if (work.State.Set(Kind).Find(job.Text("key")) is not { } request)
        {
            return;
        }

        var json = request.Read();
        var ids = json.Objects("resources").Select(resource => resource.Text("identifier"));
        Complete(work, [.. ids.Select(id => work.State.Set(TagKind).Find(id) ?? work.State.Set(NamespaceKind).Find(id)).OfType<Document>()]);
        json.Objects("resources").ToList().ForEach(resource => resource["actionType"] = "DELETED");
        (json["status"], json["percentComplete"], json["timeStarted"], json["timeFinished"]) = ("SUCCEEDED", 100, json.Text("timeAccepted"), work.Now.ToWire());
        work.Transaction.Put(request with { Json = json.ToUtf8() });
    }

    private static JsonObject Resource(Document definition) => new()
    {
        ["identifier"] = definition.Key,
        ["entityType"] = definition.Kind == TagKind ? "TagDefinition" : "TagNamespace",
        ["actionType"] = "IN_PROGRESS",
        ["entityUri"] = definition.Kind == TagKind ? $"/tagNamespaces/{definition.Parent}/tags/{Uri.EscapeDataString(definition.Name)}" : $"/tagNamespaces/{definition.Key}",
    };

    private static Reply List(Call call) => Listing.Of(
        call,
        call.State.Set(Kind),
        call.RequiredQuery("compartmentId"),
        call.QueryValue("resourceIdentifier") is { } id ? request => request.Read().Objects("resources").Any(resource => resource.Text("identifier") == id) : null);

    private static Reply ListLogs(Call call)
    {
        var json = RequestOf(call).Read();
        (string Message, string? Time)[] lines = [("Accepted a request to delete.", json.Text("timeAccepted")), ("Succeeded.", json.Text("timeFinished"))];
        return Listing.Of(call, [.. lines.Where(line => line.Time is not null).Select(line => new JsonObject { ["message"] = line.Message, ["timestamp"] = line.Time })]);
    }
}
