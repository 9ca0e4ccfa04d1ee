using DisEmulator.Calls;
using DisEmulator.Gate;
using DisEmulator.SeedData;
using DisEmulator.Seeding;

namespace DisEmulator.Training.Checking;

/// <summary>Sets labs up outside the store.</summary>
/// <param name="dispatcher">Has the API's handlers, and no scripted outcomes.</param>
/// <param name="seeder">Makes a lab's starting state.</param>
/// <param name="clock">Gives the checks their time.</param>
/// <param name="log">For failures of the emulator itself.</param>
internal sealed class Rehearsals(Dispatcher dispatcher, TenancySeeder seeder, TimeProvider clock, ServerLog log)
{
    /// <param name="lab">The lab.</param>
    /// <param name="seat">Gives the tenancies the names that the learner knows; null keeps the lab's.</param>
    public Rehearsal Begin(Lab lab, Seat? seat = null) => new(dispatcher, seeder, clock.GetUtcNow(), log, lab, seat);
}
