using DisEmulator.Calls;
using DisEmulator.Identity;
using DisEmulator.Seeding;
using DisEmulator.Store;
using DisEmulator.Timing;
using DisEmulator.Wire;

namespace DisEmulator.Control;

/// <summary>Takes the emulator, or some of its tenancies, back to how they began.</summary>
internal sealed class ResetRoutes(DocumentStore store, EmulatorClock clock, Seeder seeder, TenancyChanges tenancies, OciConfig config, UnstoredState unstored, ClassGuard guard)
{
    public void Map(ControlRoutes routes)
    {
        routes.Scoped("GET", "reset/preview", guard.AtStake);
        routes.Scoped("POST", "reset", ResetAsync);
    }

    private async Task<Reply> ResetAsync(ControlRequest request)
    {
        var keepsSandboxes = request.QueryFlag("keepSandboxes") == true;
        var backup = request.Scope.IsEverything && !keepsSandboxes ? await guard.BackUpAsync("A reset", request.Aborted) : null;
        await (request.Scope.TenancyIds is { } ids ? tenancies.ResetAsync(ids) : ResetAllAsync(keepsSandboxes));
        unstored.Forget(request.Scope);
        var answer = ClockRoutes.Read(clock);
        answer.Set("backup", backup);
        return Reply.Of(answer);
    }

    private async Task ResetAllAsync(bool keepsSandboxes)
    {
        var before = store.State.Set(IdentityKinds.Tenancy).All;
        await StoredClock.ChangeAsync(store, clock, async () =>
        {
            // First, or the scenario's jobs would fall due on the old clock.
            clock.Reset();
            await seeder.ApplyAsync(keepsSandboxes ? DocumentsOfSandboxes : null);
            await StoredClock.ResumeAsync(store, clock);
        });
        config.Write(perhapsGone: before);
    }

    private IEnumerable<Document> DocumentsOfSandboxes(StoreState before, StoreState scenario)
    {
        HashSet<string> ids = [.. guard.SandboxesIn(before).SelectMany(sandbox => sandbox.Ids)];
        return before.Set(IdentityKinds.Tenancy).All.FirstOrDefault(tenancy => ids.Contains(tenancy.Key) && Tenancies.Named(scenario, tenancy.Name) is not null) is { } twice
            ? throw Errors.Conflict($"The scenario and a sandbox both have a tenancy named {twice.Name}. Rename the scenario's, or delete the sandbox.")
            : before.Documents.Where(document => ids.Contains(document.TenancyId));
    }
}
