using DisEmulator.Control.Access;
using DisEmulator.Identity;
using DisEmulator.Seeding;
using DisEmulator.Timing;

namespace DisEmulator.Control;

/// <summary>Takes the emulator, or some of its tenancies, back to how they began.</summary>
internal static class ResetRoutes
{
    public static void Map(ControlRoutes routes) => routes.Scoped("POST", "reset", async request =>
    {
        await ResetAsync(request.Cloud, request.Scope);
        return Reply.Of(ClockRoutes.Read(request.Cloud));
    });

    public static async Task ResetAsync(Cloud cloud, ControlScope scope)
    {
        if (scope.TenancyIds is { } ids)
        {
            await TenancyChanges.ResetAsync(cloud, ids);
        }
        else
        {
            var before = cloud.Store.State.Set(IdentityKinds.Tenancy).All;
            await StoredClock.ChangeAsync(cloud, async () =>
            {
                // First, or the scenario's jobs would fall due on the old clock.
                cloud.Clock.Reset();
                await cloud.Seeder.ApplyAsync();
                await StoredClock.ResumeAsync(cloud.Store, cloud.Clock);
            });
            OciConfig.Write(cloud, perhapsGone: before);
        }

        Forget(cloud, scope);
    }

    /// <summary>Drops what is kept of these tenancies outside the store.</summary>
    public static void Forget(Cloud cloud, ControlScope scope)
    {
        cloud.Faults.Clear(scope);
        cloud.Outcomes.Clear(scope.TenancyIds?.ToHashSet());
        cloud.Decisions.RemoveWhere(record => scope.Covers(record.Caller?.TenancyId));
        if (scope.IsEverything)
        {
            cloud.History.Clear();
        }

        foreach (var id in scope.TenancyIds ?? [])
        {
            cloud.History.Forget(id);
        }
    }
}
