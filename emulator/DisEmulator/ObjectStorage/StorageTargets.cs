using DisEmulator.Calls;
using DisEmulator.Gate;
using DisEmulator.Identity;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.ObjectStorage;

/// <summary>Where an Object Storage call is aimed, and the values of its <c>target.*</c> variables.</summary>
internal static class StorageTargets
{
    private const string BucketName = "target.bucket.name";

    public static IReadOnlyList<Target> Of(Call call)
    {
        var (operation, body) = (call.Operation, call.Body);
        if (call.FindPath("workRequestId") is not null)
        {
            return [Target.For(operation, ObjectCopies.WorkRequestOf(call).Parent)];
        }

        if (operation.Name == "ListStorageWorkRequests")
        {
            return [Target.For(operation, call.RequiredQuery("compartmentId"))];
        }

        if (call.FindPath("bucketName") is null)
        {
            return [InNamespace(call)];
        }

        var bucket = Bucket.Of(call);
        Target On(string? objectName) => For(call.State, operation, bucket, objectName);
        Target[] As(string variant) => [For(call.State, OperationCatalog.Get(variant), bucket, call.FindPath("objectName"))];
        return operation.Name switch
        {
            "DeleteObject" when call.QueryValue("versionId") is not null => As("DeleteObjectVersion"),
            "CreateRetentionRule" when body["timeRuleLocked"] is not null => As("CreateLockedRetentionRule"),
            "UpdateRetentionRule" when body["timeRuleLocked"] is not null || HasLock(call, bucket) => As("UpdateLockedRetentionRule"),
            "PutObjectLifecyclePolicy" when LifecyclePolicyApi.ChangesTiers(body) => As("PutTieringLifecyclePolicy"),

            // A larger batch is refused later.
            "BatchDeleteObjects" => [.. body.Objects("objects").Take(ObjectWrites.LargestBatch).Select(one => one.Text("objectName")).DefaultIfEmpty().Select(On)],
            "RenameObject" => [On(body.Text("sourceName")), On(body.Text("newName"))],
            "CopyObject" => ObjectCopies.Targets(call),
            "CreateMultipartUpload" => [On(body.Text("object"))],
            "UpdateBucket" when AsUpdated(bucket, body) is var moved && (moved.Name, moved.CompartmentId) != (bucket.Name, bucket.CompartmentId) =>
                [On(null), For(call.State, operation, moved, null)],
            _ => [On(call.FindPath("objectName"))],
        };
    }

    public static Target For(StoreState state, Operation operation, Bucket bucket, string? objectName)
    {
        List<(string, string?)> variables = [(BucketName, bucket.Name), ("target.object.name", objectName)];
        foreach (var (tag, value) in Tags.Defined(bucket.Document))
        {
            variables.AddRange(($"target.bucket.tag.{tag}", value), ($"target.resource.tag.{tag}", value));
        }

        return Target.For(operation, bucket.CompartmentId, [.. variables]) with
        {
            Permission = operation.Rule != PermissionRule.ByState ? null : bucket.FindObject(state, objectName) is null ? "OBJECT_CREATE" : "OBJECT_OVERWRITE",
        };
    }

    /// <summary>Why a compartment is not one of a namespace; null if it is.</summary>
    public static string? Mismatch(Work work, string space, string compartmentId) =>
        Tenancies.WithNamespace(work.State, space) is not { } tenancy ? $"no namespace '{space}' exists"
        : work.Directory.Engine.TenancyOf(compartmentId)?.Id != tenancy.Key ? $"no compartment '{compartmentId}' exists in the namespace '{space}'"
        : null;

    public static ServiceException Refusal(Call call, string? cause) =>
        call.FindPath("bucketName") is { } bucket ? StorageErrors.NoBucket(call.Path("namespaceName"), bucket, cause)
        : call.Operation.Name.Contains("WorkRequest", StringComparison.Ordinal) ? Errors.NotFound(cause)
        : call.Operation.Name == "CreateBucket" ? StorageErrors.BucketExists(call.Path("namespaceName"), call.Body.Text("name"), cause)
        : StorageErrors.NoNamespace(cause);

    private static Target InNamespace(Call call)
    {
        if (call.FindPath("namespaceName") is not { } space)
        {
            return call.QueryValue("compartmentId") is { } named
                ? Target.For(OperationCatalog.Get("GetNamespaceOfCompartment"), named)
                : Target.For(call.Operation, call.Caller.TenancyId);
        }

        var compartmentId = call.Operation.Name switch
        {
            "CreateBucket" => call.RequiredText("compartmentId"),
            "ListBuckets" => call.RequiredQuery("compartmentId"),
            _ => Tenancies.WithNamespace(call.State, space)?.Key ?? "",
        };
        return Mismatch(call, space, compartmentId) is { } cause
            ? throw Refusal(call, cause)
            : Target.For(call.Operation, compartmentId, (BucketName, call.Body.Text("name")));
    }

    private static bool HasLock(Call call, Bucket bucket) =>
        RetentionRule.In(call.State, bucket).Find(call.Path("retentionRuleId"))?.Read()["timeRuleLocked"] is not null;

    private static Bucket AsUpdated(Bucket bucket, JsonObject body) =>
        new(bucket.Document with { Name = body.Text("name") ?? bucket.Name, Parent = body.Text("compartmentId") ?? bucket.CompartmentId });
}
