using DisEmulator.Calls;
using DisEmulator.Wire;

namespace DisEmulator.ObjectStorage;

/// <summary>The buckets of a namespace.</summary>
internal static class BucketApi
{
    public static void Register(Handlers handlers)
    {
        handlers.Add("ListBuckets", List);
        handlers.Add("CreateBucket", Create);
        handlers.Add("HeadBucket", call => Read(call, bucket => new Reply { Etag = bucket.Document.Etag }));
        handlers.Add("GetBucket", call => Read(call, bucket => Answer(call, bucket)));
        handlers.Add("UpdateBucket", Update);
        handlers.Add("DeleteBucket", Delete);

        // No bucket can be replicated, but the OCI CLI asks before it empties one.
        handlers.Add("ListReplicationPolicies", _ => Reply.Of(new JsonArray()));
        handlers.Add("ListReplicationSources", _ => Reply.Of(new JsonArray()));
    }

    private static Reply List(Call call)
    {
        string[] tags = StoragePages.Fields(call).Contains("tags") ? ["freeformTags", "definedTags"] : [];
        return StoragePages.Of(
            call,
            call.State.Set(Bucket.Kind).ChildrenOf(call.RequiredQuery("compartmentId")),
            bucket => bucket.Name,
            bucket => new JsonObject { ["etag"] = bucket.Etag }
                .CopyFrom(bucket.Read(), ["namespace", "name", "compartmentId", "createdBy", "timeCreated", "bucketScope", .. tags]));
    }

    private static Reply Create(Call call)
    {
        var bucket = Bucket.Create(call, NamespaceApi.TenancyOf(call), Checked(call, [], null), call.Caller.Id);
        return Answer(call, bucket).With("location", call.Origin + StorageNames.PathOf(bucket));
    }

    private static Reply Read(Call call, Func<Bucket, Reply> answer) =>
        Bucket.Of(call) is var bucket && Preconditions.Of(call).NotModified(bucket.Document) is { } same ? same : answer(bucket);

    private static Reply Update(Call call)
    {
        var bucket = Bucket.Of(call);
        Preconditions.Of(call).CheckWrite(bucket.Document);
        if (call.Body.Text("namespace") is { } space && space != bucket.Namespace)
        {
            throw Errors.InvalidParameter("namespace must be the one in the path: a bucket cannot leave its namespace.");
        }

        var json = Checked(call, bucket.Document.Read(), bucket);
        return StorageTargets.Mismatch(call, bucket.Namespace, json.Text("compartmentId")!) is { } cause
            ? throw StorageTargets.Refusal(call, cause)
            : Answer(call, bucket.Save(call, json));
    }

    private static Reply Delete(Call call)
    {
        var bucket = Bucket.Of(call);
        Preconditions.Of(call).CheckWrite(bucket.Document);
        if (call.State.Set(StoredObject.Kind, bucket.Id).Count + call.State.Set(Upload.Kind, bucket.Id).Count > 0)
        {
            throw new ServiceException(409, "BucketNotEmpty", $"The bucket '{bucket.Name}' is not empty. Delete its objects and abort its uploads first.");
        }

        if (call.State.Set(ObjectVersions.Kind, bucket.Id).Count > 0)
        {
            throw new ServiceException(409, "BucketNotEmpty", $"The bucket '{bucket.Name}' still holds earlier versions of objects. Delete each by its versionId first.");
        }

        if (Preauthenticated.ActiveIn(call, bucket).Any())
        {
            throw new ServiceException(
                409, "PreauthenticatedRequestStillExists", $"The bucket '{bucket.Name}' has active pre-authenticated requests. Delete them first.");
        }

        call.Transaction.Remove(bucket.Document);
        call.Transaction.RemoveScope(bucket.Id);
        return Reply.Empty;
    }

    /// <summary>The members with the body's laid over them, once they are known to make a valid bucket.</summary>
    private static JsonObject Checked(Call call, JsonObject members, Bucket? old)
    {
        var json = members.Overlay(call.Body, call.Contract.Body!);
        var (space, name) = (call.Path("namespaceName"), json.Text("name")!);
        StorageNames.CheckBucket(name);
        ObjectTraits.CheckMetadataSize(json.TextMap("metadata"));
        if (old is not null && json.Text("versioning") == "Enabled" && RetentionRule.In(call.State, old).Count > 0)
        {
            throw Errors.InvalidParameter($"versioning cannot be enabled while the bucket '{old.Name}' has retention rules.");
        }

        if (json.Text("kmsKeyId") == "")
        {
            json.Remove("kmsKeyId");
        }

        return Bucket.Find(call.State, space, name) is { } other && other.Id != old?.Id
            ? throw StorageErrors.BucketExists(space, name, $"a bucket '{name}' exists already")
            : json;
    }

    private static Reply Answer(Call call, Bucket bucket)
    {
        var (json, fields, objects) = (bucket.Document.Read(), StoragePages.Fields(call), call.State.Set(StoredObject.Kind, bucket.Id));
        json["etag"] = bucket.Document.Etag;
        json.Set("objectLifecyclePolicyEtag", LifecyclePolicyApi.Find(call.State, bucket)?.Etag);
        json.Set("approximateCount", fields.Contains("approximateCount") ? objects.Count : null);
        json.Set("approximateSize", fields.Contains("approximateSize") ? objects.All.Sum(stored => new StoredObject(stored).Size) : null);
        if (fields.Contains("autoTiering"))
        {
            json["autoTiering"] ??= "Disabled";
        }

        return Reply.Of(json, bucket.Document.Etag);
    }
}
