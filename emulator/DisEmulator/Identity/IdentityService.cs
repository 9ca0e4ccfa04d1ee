using DisEmulator.Gate;
using DisEmulator.Identity.Resources;

namespace DisEmulator.Identity;

/// <summary>Identity's API, under <c>/20160918</c>.</summary>
internal sealed class IdentityService : IService
{
    private static readonly ResourceApi[] _resources =
        [CompartmentApi.Instance, UserApi.Instance, GroupApi.Instance, DynamicGroupApi.Instance, PolicyApi.Instance, NetworkSourceApi.Instance];

    private readonly Dictionary<string, ResourceApi> _resourceByOperation = [];

    public OciService Id => OciService.Identity;

    public void Register(Handlers handlers)
    {
        foreach (var resource in _resources)
        {
            foreach (var (operation, handler) in resource.Operations)
            {
                handlers.Add(operation, handler);
                _resourceByOperation.Add(operation, resource);
            }
        }

        handlers.Add("MoveCompartment", CompartmentApi.Instance.Move);
        handlers.Add("GetIdentityWorkRequest", call => Reply.Of(IdentityWorkRequests.Of(call).Read()));
        TenancyApi.Register(handlers);
        MembershipApi.Register(handlers);
        ApiKeyApi.Register(handlers);
    }

    public IReadOnlyList<Target> Locate(Call call) => [IdentityTargets.Of(call, _resourceByOperation.GetValueOrDefault(call.Operation.Name))];
}
