using System.Buffers.Text;
using System.Security.Cryptography;
using DisEmulator.Calls;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.ObjectStorage;

/// <summary>Manages pre-authenticated requests.</summary>
internal static class PreauthenticatedApi
{
    public static void Register(Handlers handlers)
    {
        handlers.Add("CreatePreauthenticatedRequest", Create);
        handlers.Add("ListPreauthenticatedRequests", List);
        handlers.Add("GetPreauthenticatedRequest", call => Reply.Of(Named(call).Read()));
        handlers.Add("DeletePreauthenticatedRequest", Delete);
    }

    private static Reply Create(Call call)
    {
        var (bucket, token) = (Bucket.Of(call), Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(48)));
        var json = new JsonObject { ["timeCreated"] = call.Now.ToWire() }.Overlay(call.Body, call.Contract.Body!);
        json.RequireLength("name", 1, 1024);
        var objectName = json.Text("objectName") is { Length: > 0 } named ? named : null;
        var id = Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(48)) + (objectName is null ? "" : $":{objectName}");
        json["id"] = id;
        json.Set("objectName", objectName);
        var request = new Preauthenticated(bucket.Holding(Preauthenticated.Kind, id, json) with
        {
            Identifier = Preauthenticated.Digest(token),
            Name = json.Text("name")!,
            CreatedBy = call.Caller.Id,
        });
        Check(request, call.Now);
        call.Transaction.Put(request.Document);

        var uri = $"{PreauthenticatedUrl.Start}{token}{StorageNames.PathOf(bucket)}/o/{(request.IsForAnyObject ? "" : StorageNames.Escape(request.ObjectName))}";
        json["accessUri"] = uri;
        json["fullPath"] = call.Origin + uri;
        return Reply.Of(json);
    }

    private static void Check(Preauthenticated request, DateTimeOffset now)
    {
        var fault = request.Expires <= now ? $"timeExpires must be in the future; it is now {now.ToWire()}."
            : !request.IsForAnyObject && request.ObjectName.Length == 0 ? "objectName is required, unless accessType is one for any object."
            : request.Lists && !(request.IsForAnyObject && request.Reads) ? "bucketListingAction ListObjects needs the accessType AnyObjectRead or AnyObjectReadWrite."
            : null;
        if (fault is not null)
        {
            throw Errors.InvalidParameter(fault);
        }

        if (request.ObjectName.Length > 0)
        {
            StorageNames.CheckObject(request.ObjectName);
        }
    }

    private static Reply List(Call call)
    {
        var prefix = call.QueryValue("objectNamePrefix") ?? "";
        var requests = Preauthenticated.In(call.State, Bucket.Of(call)).Where(request => request.ObjectName.StartsWith(prefix, StringComparison.Ordinal));
        return StoragePages.Of(call, requests.Select(request => request.Document), StoragePages.OldestFirst, request => request.Read());
    }

    private static Reply Delete(Call call)
    {
        call.Transaction.Remove(Named(call));
        return Reply.Empty;
    }

    private static Document Named(Call call) =>
        call.State.Find(Preauthenticated.Kind, Bucket.Of(call).Id, call.Path("parId")) ?? throw Errors.NoSuch("pre-authenticated request", call.Path("parId"));
}
