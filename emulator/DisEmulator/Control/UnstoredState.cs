using DisEmulator.Control.Access;
using DisEmulator.Control.Faults;
using DisEmulator.DataIntegration.Runs;
using DisEmulator.DataIntegration.Runs.Rest.Mocks;
using DisEmulator.Gate;

namespace DisEmulator.Control;

/// <summary>What is kept of tenancies outside the store, and goes when they are reset or removed.</summary>
internal sealed class UnstoredState(FaultList faults, Outcomes outcomes, MockedRequests mocked, DecisionLog decisions, AccessHistory history)
{
    public void Forget(ControlScope scope)
    {
        faults.Clear(scope);
        outcomes.Clear(scope.TenancyIds?.ToHashSet());
        mocked.Forget(scope.Covers);
        decisions.RemoveWhere(record => scope.Covers(record.Caller?.TenancyId));
        if (scope.IsEverything)
        {
            history.Clear();
        }

        foreach (var id in scope.TenancyIds ?? [])
        {
            history.Forget(id);
        }
    }
}
