using DisEmulator.Calls;
using DisEmulator.Identity;
using DisEmulator.Seeding;
using DisEmulator.Store;
using DisEmulator.Timing;

namespace DisEmulator.Control;

/// <summary>Takes the emulator, or some of its tenancies, back to how they began.</summary>
internal sealed class ResetRoutes(DocumentStore store, EmulatorClock clock, Seeder seeder, TenancyChanges tenancies, OciConfig config, UnstoredState unstored)
{
    public void Map(ControlRoutes routes) => routes.Scoped("POST", "reset", async request =>
    {
        await (request.Scope.TenancyIds is { } ids ? tenancies.ResetAsync(ids) : ResetAllAsync());
        unstored.Forget(request.Scope);
        return Reply.Of(ClockRoutes.Read(clock));
    });

    private async Task ResetAllAsync()
    {
        var before = store.State.Set(IdentityKinds.Tenancy).All;
        await StoredClock.ChangeAsync(store, clock, async () =>
        {
            // First, or the scenario's jobs would fall due on the old clock.
            clock.Reset();
            await seeder.ApplyAsync();
            await StoredClock.ResumeAsync(store, clock);
        });
        config.Write(perhapsGone: before);
    }
}
