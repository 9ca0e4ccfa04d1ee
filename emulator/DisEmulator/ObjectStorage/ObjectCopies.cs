using DisEmulator.Calls;
using DisEmulator.Calls.Jobs;
using DisEmulator.Gate;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.ObjectStorage;

/// <summary>CopyObject and its work requests. The service makes the copy, so it needs a policy of its own, besides the caller's.</summary>
internal static class ObjectCopies
{
    private const string Kind = "storageWorkRequest";
    private const string Job = "object.copy";

    public static void Register(Handlers handlers)
    {
        handlers.Add("CopyObject", Accept);
        handlers.Add("GetStorageWorkRequest", call => Reply.Of(WorkRequestOf(call).Read()));
        handlers.Add("ListStorageWorkRequests", List);
        handlers.Add("ListStorageWorkRequestErrors", call => Reply.Of(WorkRequestOf(call).ReadHidden()["errors"] ?? new JsonArray()));
        handlers.AddJob(Job, Finish);
    }

    public static Document WorkRequestOf(Call call) => WorkRequests.Named(call, Kind);

    /// <summary>The source to read, and the destination to create or overwrite.</summary>
    public static Target[] Targets(Call call)
    {
        var (space, bucketName) = (call.RequiredText("destinationNamespace"), call.RequiredText("destinationBucket"));
        var destination = Bucket.Find(call.State, space, bucketName) ?? throw StorageTargets.Refusal(call, $"no bucket '{bucketName}' exists in '{space}'");
        return Ends(call.State, Bucket.Of(call), destination, call.Body);
    }

    private static Target[] Ends(StoreState state, Bucket from, Bucket to, JsonObject details)
    {
        var name = details.Text("destinationObjectName");
        var (write, permission) = to.FindObject(state, name) is null ? ("CopyObject", "OBJECT_CREATE") : ("CopyOverObject", "OBJECT_OVERWRITE");
        return
        [
            StorageTargets.For(state, OperationCatalog.Get("CopyObject"), from, details.Text("sourceObjectName")) with { Permission = "OBJECT_READ" },
            StorageTargets.For(state, OperationCatalog.Get(write), to, name) with { Permission = permission },
        ];
    }

    /// <summary>What the decisions rest on, and may change before the copy is made: which buckets have those names, and whether it overwrites.</summary>
    private static string Premise(Work work, Bucket from, Bucket to, JsonObject details) =>
        $"{from.Id} {to.Id} {to.FindObject(work.State, details.Text("destinationObjectName")) is not null}";

    private static void RequireService(Work work, Bucket from, Bucket to, JsonObject details)
    {
        ServicePrincipal.Require(work, "GetObject", from, details.Text("sourceObjectName")!, "copy with");
        ServicePrincipal.Require(work, "PutObject", to, details.Text("destinationObjectName")!, "copy with");
    }

    // No work request here belongs to a private endpoint.
    private static Reply List(Call call) => StoragePages.Of(
        call,
        call.QueryValue("privateEndpointName") is null ? call.State.Set(Kind).ChildrenOf(call.RequiredQuery("compartmentId")) : [],
        StoragePages.OldestFirst,
        request => request.Read());

    private static Reply Accept(Call call)
    {
        var (source, body) = (Bucket.Of(call), call.Body);
        var destination = Destination(call, body);
        StorageNames.CheckObject(call.RequiredText("destinationObjectName"));
        ObjectTraits.OfCopy(body, []).TierIn(destination);
        if (call.RequiredText("destinationRegion") != ServicePrincipal.RegionOf(call, destination))
        {
            throw Errors.NotImplemented($"The emulator has one region for each tenancy, so destinationRegion must be {ServicePrincipal.RegionOf(call, destination)}.");
        }

        RequireService(call, source, destination, body);
        source.GetObject(call.State, call.RequiredText("sourceObjectName"), body.Text("sourceVersionId")).RequireReadable();

        var json = new JsonObject
        {
            ["id"] = call.Transaction.Ids.Key(),
            ["operationType"] = "COPY_OBJECT",
            ["status"] = "ACCEPTED",
            ["compartmentId"] = source.CompartmentId,
            ["percentComplete"] = 0,
            ["timeAccepted"] = call.Now.ToWire(),
            ["resources"] = new JsonArray(
                Resource(call, "READ", source, body.Text("sourceObjectName")), Resource(call, "WRITTEN", destination, body.Text("destinationObjectName"))),
        };
        var request = call.Transaction.Put(WorkRequests.New(Kind, source.Document.TenancyId, json));
        var job = new JsonObject { ["namespace"] = source.Namespace, ["bucket"] = source.Name, ["details"] = body.Copy() };
        (job["caller"], job["premise"]) = (Requester.ToJson(call.Caller), Premise(call, source, destination, body));
        Agenda.Plan(call, Job, request, call.Now + call.Paced(TimeSpan.FromSeconds(3)), job);
        return WorkRequests.Accepted(request);
    }

    private static void Finish(Work work, JsonObject job)
    {
        var request = work.State.Set(Kind).Find(job.Text("key"))!;
        var (json, hidden, now) = (request.Read(), new JsonObject(), work.Now.ToWire());
        try
        {
            Copy(work, Bucket.Get(work.State, job.Text("namespace")!, job.Text("bucket")!), job);
            (json["status"], json["percentComplete"]) = ("COMPLETED", 100);
        }
        catch (ServiceException e)
        {
            json["status"] = "FAILED";
            hidden["errors"] = new JsonArray(new JsonObject { ["code"] = e.Code, ["message"] = e.Message, ["timestamp"] = now });
        }

        (json["timeStarted"], json["timeFinished"]) = (now, now);
        work.Transaction.Put(request with { Json = json.ToUtf8(), Hidden = hidden.ToUtf8() });
    }

    private static void Copy(Work work, Bucket from, JsonObject job)
    {
        var details = job["details"]!.AsObject();
        var (to, name) = (Destination(work, details), details.Text("destinationObjectName")!);

        // A copy that was stored in format 1 has no premise and no caller.
        if (job.Text("premise") is { } premise && premise != Premise(work, from, to, details))
        {
            if (!Ends(work.State, from, to, details).All(end => Gatekeeper.Allows(work, Requester.FromJson(job["caller"]), end)))
            {
                throw StorageErrors.NoBucket(to.Namespace, to.Name, null);
            }

            RequireService(work, from, to, details);
        }

        var source = from.GetObject(work.State, details.Text("sourceObjectName")!, details.Text("sourceVersionId"));
        new Preconditions(details.Text("sourceObjectIfMatchETag"), null).CheckWrite(source.Document);
        new Preconditions(details.Text("destinationObjectIfMatchETag"), details.Text("destinationObjectIfNoneMatchETag"))
            .CheckWrite(to.FindObject(work.State, name)?.Document);
        source.CopyTo(work, to, name, ObjectTraits.OfCopy(details, source.Headers));
    }

    private static Bucket Destination(Work work, JsonObject details) => Bucket.Get(work.State, details.Text("destinationNamespace")!, details.Text("destinationBucket")!);

    private static JsonObject Resource(Work work, string action, Bucket bucket, string? name) => new()
    {
        ["actionType"] = action,
        ["entityType"] = "object",
        ["metadata"] = new JsonObject { ["REGION"] = ServicePrincipal.RegionOf(work, bucket), ["NAMESPACE"] = bucket.Namespace, ["BUCKET"] = bucket.Name, ["OBJECT"] = name },
    };
}
