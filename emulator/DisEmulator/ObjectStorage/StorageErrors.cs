using DisEmulator.Wire;

namespace DisEmulator.ObjectStorage;

/// <summary>Object Storage's own errors. The first three answer a refusal as well as a missing resource.</summary>
internal static class StorageErrors
{
    public static ServiceException NoNamespace(string? cause) =>
        new(404, "NamespaceNotFound", "You do not have authorization to perform this request, or the requested resource could not be found.") { Cause = cause };

    public static ServiceException NoBucket(string space, string name, string? cause) =>
        new(404, "BucketNotFound", $"Either the bucket named '{name}' does not exist in the namespace '{space}' or you are not authorized to access it")
        {
            Cause = cause,
        };

    public static ServiceException BucketExists(string space, string? name, string? cause) =>
        new(409, "BucketAlreadyExists", $"Either the bucket '{name}' in namespace '{space}' already exists or you are not authorized to create it")
        {
            Cause = cause,
        };

    public static ServiceException NoObject(Bucket bucket, string name) =>
        new(404, "ObjectNotFound", $"The object '{name}' was not found in the bucket '{bucket.Name}'") { Cause = $"no object '{name}' exists there" };

    public static ServiceException NoVersion(Bucket bucket, string name, string versionId) =>
        new(404, "ObjectVersionNotFound", $"The object '{name}' has no version '{versionId}' in the bucket '{bucket.Name}'")
        {
            Cause = $"the object '{name}' has no version '{versionId}'",
        };

    public static ServiceException NoUpload(string id) =>
        new(404, "NoSuchUpload", "No such upload of this object is in progress.") { Cause = $"no upload '{id}' of that object is in progress" };

    public static ServiceException BadPart(string message) => new(400, "InvalidUploadPart", message);
}
