using System.Collections.Concurrent;

namespace DisEmulator.Policy;

/// <summary>Remembers what each principal has asked for, allowed or not, to suggest a policy for it. It is safe to share between threads.</summary>
public sealed class AccessHistory
{
    // A service has the same id in every tenancy.
    private readonly ConcurrentDictionary<(string TenancyId, string Id), PrincipalUsage> _usage = new();

    /// <summary>Takes note of a request. One that needs nothing new allocates nothing.</summary>
    public void Record(in AccessRequest request)
    {
        var caller = request.Principal;
        if (!Evaluator.IsSelfService(new Facts(request, caller, null)))
        {
            UsageOf(caller).Add(request);
        }
    }

    /// <summary>Takes note that a request made a workspace or a compartment, so that suggestions do not rest on its OCID.</summary>
    public void RecordCreation(in AccessRequest request, string id) => UsageOf(request.Principal).AddCreated(id, request.CompartmentId);

    /// <summary>Forgets every request.</summary>
    public void Clear() => _usage.Clear();

    /// <summary>Forgets the requests of this tenancy's principals.</summary>
    public void Forget(string tenancyId)
    {
        foreach (var key in _usage.Keys.Where(key => key.TenancyId == tenancyId))
        {
            _usage.TryRemove(key, out _);
        }
    }

    /// <summary>The least-privilege statements under which a principal's requests would all be allowed.</summary>
    /// <param name="engine">Supplies the names of compartments, groups and tenancies. Its policies play no part.</param>
    /// <param name="principalId">The <see cref="Principal.Id"/>.</param>
    /// <param name="tenancyId">The principal's tenancy. Unless it is given, the first in which that id made a request.</param>
    /// <param name="workspaces">The workspaces that exist.</param>
    public Suggestion Suggest(PolicyEngine engine, string principalId, string? tenancyId = null, IReadOnlyList<KnownWorkspace>? workspaces = null)
    {
        ArgumentNullException.ThrowIfNull(engine);
        foreach (var tenancy in engine.Tenancies.Where(tenancy => tenancyId is null || tenancy.Id == tenancyId))
        {
            if (_usage.TryGetValue((tenancy.Id, principalId), out var usage))
            {
                return new Suggester(engine, engine.FindTenancy(tenancy.Id)!, usage, _usage.Values, workspaces ?? []).Suggest();
            }
        }

        return new Suggestion([], [], []);
    }

    private PrincipalUsage UsageOf(Principal caller) => _usage.GetOrAdd(
        (caller.TenancyId, caller.Id), static (_, caller) => new PrincipalUsage(caller.Kind, caller.Type, caller.Id, caller.Label), caller);
}
