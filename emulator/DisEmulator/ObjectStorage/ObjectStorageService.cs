using DisEmulator.Calls;
using DisEmulator.Gate;
using DisEmulator.Identity;
using DisEmulator.ObjectStorage.Blobs;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.ObjectStorage;

/// <summary>Object Storage's API, under <c>/n</c>.</summary>
internal sealed class ObjectStorageService(BlobStore blobs, ObjectBodies bodies) : IService, ICompartmentContents
{
    public OciService Id => OciService.ObjectStorage;

    public void Register(Handlers handlers)
    {
        BucketApi.Register(handlers);
        NamespaceApi.Register(handlers);
        RetentionRuleApi.Register(handlers);
        LifecyclePolicyApi.Register(handlers);
        ObjectLists.Register(handlers);
        ObjectReads.Register(handlers, bodies);
        ObjectWrites.Register(handlers, blobs);
        ObjectCopies.Register(handlers);
        UploadApi.Register(handlers, blobs);
        PreauthenticatedApi.Register(handlers);
    }

    public IReadOnlyList<Target> Locate(Call call) => StorageTargets.Of(call);

    public Document? Tagged(Call call) => Bucket.Of(call).Document;

    public ServiceException Refusal(Call call, string? cause) => StorageTargets.Refusal(call, cause);

    public IEnumerable<Document> HeldIn(StoreState state, string compartmentId) => state.Set(Bucket.Kind).ChildrenOf(compartmentId);

    public void Admit(Call call)
    {
        if (call.Header("opc-sse-customer-key") is not null)
        {
            throw Errors.NotImplemented("The emulator does not implement encryption with a customer's key.");
        }
    }
}
