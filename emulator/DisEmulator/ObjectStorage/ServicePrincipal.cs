using DisEmulator.Calls;
using DisEmulator.Gate;
using DisEmulator.Identity;
using DisEmulator.Wire;

namespace DisEmulator.ObjectStorage;

/// <summary>Object Storage itself, as <c>objectstorage-REGION</c>. It copies objects and applies lifecycle rules, and needs a policy for both.</summary>
internal static class ServicePrincipal
{
    /// <summary>Fails unless the service is allowed the operation. The purpose goes before "the bucket" in the message.</summary>
    public static void Require(Work work, string operation, Bucket bucket, string? objectName, string purpose)
    {
        var service = Caller.Service($"objectstorage-{RegionOf(work, bucket)}", bucket.Document.TenancyId);
        if (!Gatekeeper.Allows(work, service, StorageTargets.For(work.State, OperationCatalog.Get(operation), bucket, objectName)))
        {
            throw new ServiceException(400, "InsufficientServicePermissions", $"The service {service.Name} is not allowed to {purpose} the bucket '{bucket.Name}'.");
        }
    }

    public static string RegionOf(Work work, Bucket bucket) => Tenancies.RegionOf(Tenancies.Get(work.State, bucket.Document.TenancyId));
}
