using DisEmulator.SeedData;
using DisEmulator.Wire;

namespace DisEmulator.ObjectStorage;

/// <summary>The rules for the names of buckets and objects.</summary>
internal static class StorageNames
{
    public static void CheckBucket(string name)
    {
        if (NameRule.Bucket.FaultOf(name) is not null)
        {
            throw new ServiceException(
                400,
                "InvalidBucketName",
                $"A bucket's name must have 1 to {NameRule.Bucket.MaxLength} letters, digits, hyphens, underscores or periods, and cannot be '.' or '..'.");
        }
    }

    public static void CheckObject(string name)
    {
        if (!ObjectName.IsValid(name))
        {
            throw new ServiceException(
                400, "InvalidObjectName", $"An object's name must have 1 to {ObjectName.MaxBytes} bytes, and no line break or zero byte.");
        }
    }

    /// <summary>The path of a bucket in the API.</summary>
    public static string PathOf(Bucket bucket) => $"/n/{Uri.EscapeDataString(bucket.Namespace)}/b/{bucket.Name}";

    /// <summary>An object's name in a URL. Its slashes stay, unless a client would take a part between them for a step up or in place.</summary>
    public static string Escape(string objectName) => objectName.Split('/') is var parts && parts.Any(part => part is "." or "..")
        ? Uri.EscapeDataString(objectName)
        : string.Join('/', parts.Select(Uri.EscapeDataString));
}
