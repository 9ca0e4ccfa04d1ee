using DisEmulator.Gate;

namespace DisEmulator.ObjectStorage;

/// <summary>Object Storage's API, under <c>/n</c>.</summary>
internal sealed class ObjectStorageService : IService
{
    public OciService Id => OciService.ObjectStorage;

    public void Register(Handlers handlers)
    {
        BucketApi.Register(handlers);
        ObjectReads.Register(handlers);
        ObjectWrites.Register(handlers);
        ObjectCopies.Register(handlers);
        UploadApi.Register(handlers);
        PreauthenticatedApi.Register(handlers);
    }

    public IReadOnlyList<Target> Locate(Call call) => StorageTargets.Of(call);

    public ServiceException Refusal(Call call, string? cause) => StorageTargets.Refusal(call, cause);

    public void Admit(Call call)
    {
        if (call.Header("opc-sse-customer-key") is not null)
        {
            throw Errors.NotImplemented("The emulator does not implement encryption with a customer's key.");
        }

        if (call.Contract.Query.ContainsKey("versionId") && call.QueryValue("versionId") is not null)
        {
            throw BucketApi.NoVersioning();
        }
    }
}
