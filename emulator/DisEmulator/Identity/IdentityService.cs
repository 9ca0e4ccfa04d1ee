using DisEmulator.Calls;
using DisEmulator.Gate;
using DisEmulator.Identity.Credentials;
using DisEmulator.Identity.Resources;
using DisEmulator.Identity.Tagging;
using DisEmulator.Store;

namespace DisEmulator.Identity;

/// <summary>Identity's API, under <c>/20160918</c>.</summary>
/// <param name="otherServices">Those that keep resources in compartments.</param>
internal sealed class IdentityService(IReadOnlyList<ICompartmentContents> otherServices) : IService
{
    private readonly Dictionary<string, ResourceApi> _resourceByOperation = [];

    public OciService Id => OciService.Identity;

    public void Register(Handlers handlers)
    {
        var compartments = new CompartmentApi(otherServices);
        ResourceApi[] resources = [compartments, UserApi.Instance, GroupApi.Instance, DynamicGroupApi.Instance, PolicyApi.Instance, NetworkSourceApi.Instance];
        foreach (var resource in resources)
        {
            foreach (var (operation, handler) in resource.Operations)
            {
                handlers.Add(operation, handler);
                _resourceByOperation.Add(operation, resource);
            }
        }

        handlers.Add("MoveCompartment", compartments.Move);
        handlers.Add("GetIdentityWorkRequest", call => Reply.Of(IdentityWorkRequests.Of(call).Read()));
        TenancyApi.Register(handlers);
        DomainApi.Register(handlers);
        MembershipApi.Register(handlers);
        ApiKeyApi.Register(handlers);
        UserSecrets.Register(handlers);
        AvailabilityDomainApi.Register(handlers);
        TagNamespaceApi.Register(handlers);
        TagApi.Register(handlers);
        TagDefaultApi.Register(handlers);
        TagDeletions.Register(handlers);
    }

    public IReadOnlyList<Target> Locate(Call call) => TagTargets.Covers(call.Operation)
        ? TagTargets.Of(call)
        : [IdentityTargets.Of(call, _resourceByOperation.GetValueOrDefault(call.Operation.Name)), .. NetworkSourceApi.NetworkTargets(call)];

    public Document? Tagged(Call call) => call.Operation.Name switch
    {
        "UpdateTagNamespace" => TagNamespaceApi.Of(call),
        "UpdateTag" => TagApi.Of(call),
        var name => _resourceByOperation[name].Of(call),
    };
}
