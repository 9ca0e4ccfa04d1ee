using DisEmulator.Calls;
using DisEmulator.Gate;
using DisEmulator.Identity;
using DisEmulator.ObjectStorage.Blobs;
using DisEmulator.Wire;

namespace DisEmulator.ObjectStorage;

/// <summary>
/// What another service does in Object Storage for a caller. Each step is decided and logged as that operation, and
/// throws the <see cref="ServiceException"/> that the cloud would answer it with.
/// </summary>
/// <remarks>A step that needs no GetBucket first takes its bucket from <see cref="Bucket.Get"/>.</remarks>
internal sealed record BucketAccess(Work Work, Caller Caller)
{
    /// <summary>The namespace of a tenancy, given any compartment of it. It takes <c>read objectstorage-namespaces</c>.</summary>
    public string GetNamespace(string compartmentId) => Allows("GetNamespaceOfCompartment", compartmentId)
        ? NamespaceOf(Work, compartmentId)!
        : throw StorageErrors.NoNamespace(null);

    /// <summary>The same without a decision; null if there is no such compartment.</summary>
    public static string? NamespaceOf(Work work, string compartmentId) =>
        work.Directory.Engine.TenancyOf(compartmentId) is { } tenancy ? Tenancies.NamespaceOf(Tenancies.Get(work.State, tenancy.Id)) : null;

    /// <summary>By name.</summary>
    public IReadOnlyList<Bucket> ListBuckets(string space, string compartmentId) =>
        StorageTargets.Mismatch(Work, space, compartmentId) is var cause && cause is null && Allows("ListBuckets", compartmentId)
            ? [.. Bucket.In(Work.State, compartmentId)]
            : throw StorageErrors.NoNamespace(cause);

    /// <summary>The namespace may be another tenancy's.</summary>
    public Bucket GetBucket(string space, string name)
    {
        var bucket = Bucket.Get(Work.State, space, name);
        Require("GetBucket", bucket);
        return bucket;
    }

    /// <summary>How a workspace gets at a bucket that it reads or writes. Oracle's statements for another tenancy's include <c>PAR_MANAGE</c>.</summary>
    public Bucket Reach(string space, string name)
    {
        var bucket = GetBucket(space, name);
        if (bucket.Document.TenancyId != Caller.TenancyId)
        {
            CheckParManage(bucket);
        }

        return bucket;
    }

    /// <summary>Decided at once, and read as far as it is enumerated.</summary>
    public IEnumerable<ListedName> ListObjects(Bucket bucket, ObjectQuery query)
    {
        Require("ListObjects", bucket);
        return query.Run(Work.State, bucket);
    }

    /// <summary>The body, which can seek. The caller disposes it.</summary>
    public Stream Open(ObjectBodies bodies, Bucket bucket, string name)
    {
        Require("GetObject", bucket, name);
        return bodies.Open(Work, bucket, name).Body;
    }

    /// <summary>Fails as <see cref="Open"/> would, and moves no data.</summary>
    public StoredObject CheckRead(Bucket bucket, string name)
    {
        Require("GetObject", bucket, name);
        return bucket.GetObject(Work.State, name).RequireReadable();
    }

    /// <summary>Fails as <see cref="Write"/> would, and moves no data.</summary>
    public void CheckWrite(Bucket bucket, string name)
    {
        Require("PutObject", bucket, name);
        StorageNames.CheckObject(name);
        if (bucket.FindObject(Work.State, name) is { } replaced)
        {
            RetentionRule.Enforce(Work, bucket, replaced);
        }
    }

    /// <summary>Fails as a delete would, and deletes nothing.</summary>
    public void CheckDelete(Bucket bucket, string name)
    {
        Require("DeleteObject", bucket, name);
        RetentionRule.Enforce(Work, bucket, bucket.GetObject(Work.State, name));
    }

    /// <summary>Creates or overwrites an object, in the work's transaction.</summary>
    public StoredObject Write(ObjectBodies bodies, Bucket bucket, string name, Action<BlobWriter> write, string? contentType = null)
    {
        Require("PutObject", bucket, name);
        return bodies.Put(Work, bucket, name, write, contentType);
    }

    /// <summary>Fails unless the caller has <c>PAR_MANAGE</c> on the bucket.</summary>
    public void CheckParManage(Bucket bucket) => Require("CreatePreauthenticatedRequest", bucket);

    /// <summary>Fails unless the caller is allowed any other operation on a bucket or an object, such as HeadObject.</summary>
    public void Require(string operation, Bucket bucket, string? objectName = null)
    {
        if (!Gatekeeper.Allows(Work, Caller, StorageTargets.For(Work.State, OperationCatalog.Get(operation), bucket, objectName)))
        {
            throw StorageErrors.NoBucket(bucket.Namespace, bucket.Name, null);
        }
    }

    private bool Allows(string operation, string compartmentId) =>
        Gatekeeper.Allows(Work, Caller, Target.For(OperationCatalog.Get(operation), compartmentId));
}
