using DisEmulator.Gate;

namespace DisEmulator.Identity;

/// <summary>Identity's API, under <c>/20160918</c>.</summary>
internal sealed class IdentityService : IService
{
    public OciService Id => OciService.Identity;

    public void Register(Handlers handlers)
    {
    }

    public IReadOnlyList<Target> Locate(Call call) => [Target.For(call.Operation, call.Caller.TenancyId)];
}
