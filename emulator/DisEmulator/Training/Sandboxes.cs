using System.Security.Cryptography;
using DisEmulator.Calls;
using DisEmulator.Control;
using DisEmulator.Control.Access;
using DisEmulator.Identity;
using DisEmulator.SeedData;
using DisEmulator.Seeding;
using DisEmulator.Store;

namespace DisEmulator.Training;

/// <summary>Makes sandboxes, starts labs in them and removes them.</summary>
internal sealed class Sandboxes(DocumentStore store, TenancySeeder seeder, TenancyChanges changes, KeyRing keyRing, OciConfig config, UnstoredState unstored)
{
    public const int MostAtOnce = 500;

    /// <summary>Makes them all, or none.</summary>
    public async Task<IReadOnlyList<(Sandbox Sandbox, string Token)>> CreateAsync(IReadOnlyList<string> names, CancellationToken cancellation)
    {
        RequireRoom(store.State, names);

        // A key is most of the cost, so a sandbox's two tenancies share one. No two learners do.
        var keys = new string[names.Count];
        await Parallel.ForAsync(0, keys.Length, cancellation, (index, _) =>
        {
            keys[index] = keyRing.New();
            return ValueTask.CompletedTask;
        });
        var made = await store.WriteAsync(transaction =>
        {
            RequireRoom(transaction.State, names);
            return names.Zip(keys, (name, key) => Add(transaction, name, key)).ToList();
        });
        config.Write();
        return made;
    }

    /// <summary>Replaces all that is in the sandbox with the lab's starting state, after keeping the work on the lab that was there.</summary>
    /// <param name="sandbox">The learner's.</param>
    /// <param name="lab">To be started.</param>
    /// <param name="resume">Is given the learner's last answer to the lab, if they come back to it from another.</param>
    public async Task<Sandbox> StartAsync(Sandbox sandbox, Lab lab, Action<Transaction, IReadOnlyList<ScenarioTenancy>, JsonObject>? resume)
    {
        var tenancies = sandbox.Seat.StartOf(lab.Text).Tenancies;
        var started = await store.WriteAsync(transaction =>
        {
            var key = keyRing.For(sandbox.In(transaction).TenancyId, tenancies[0].Name);
            if (tenancies.FirstOrDefault(tenancy => Tenancies.Named(transaction.State, tenancy.Name) is { } namesake && namesake.Key != tenancy.Id) is { } taken)
            {
                throw Errors.Conflict($"The tenancy {taken.Name} was removed, and another has its name now. Make the sandbox anew.");
            }

            var left = sandbox.In(transaction).CurrentLab(transaction.State);
            if (left is not null)
            {
                KeptAnswers.AddUnchecked(transaction, sandbox, left);
            }

            changes.Reseed(transaction, tenancies, [key, key]);
            if (left?.Id != lab.Id && KeptAnswers.Of(transaction.State, sandbox, lab.Id).FirstOrDefault() is { } last)
            {
                resume?.Invoke(transaction, tenancies, last);
            }

            Remember(transaction, sandbox.Seat, lab.Text, sandbox.Ids);
            return sandbox.Record(
                transaction,
                lab.Id,
                progress => progress with { Status = progress.PassedAt is null ? LabProgress.Started : LabProgress.Passed, StartedAt = progress.StartedAt ?? transaction.Now },
                makesCurrent: true);
        });
        config.Write();
        unstored.Forget(sandbox.Scope);
        return started;
    }

    /// <summary>The sandbox's earlier token lapses.</summary>
    public Task<string> RenewTokenAsync(Sandbox sandbox) => store.WriteAsync(transaction =>
    {
        foreach (var token in transaction.State.Set(ControlTokens.Kind).All.Where(token => token.TenancyId == sandbox.TenancyId))
        {
            transaction.Remove(token);
        }

        return ControlTokens.Issue(transaction, sandbox.In(transaction).Ids);
    });

    /// <summary>One more token for each. Their earlier ones go on working, since nobody knows which were handed out.</summary>
    public Task<List<string>> AddTokensAsync(IReadOnlyList<Sandbox> all) =>
        store.WriteAsync(transaction => all.Select(sandbox => ControlTokens.Issue(transaction, sandbox.In(transaction).Ids)).ToList());

    public async Task DeleteAsync(Sandbox sandbox)
    {
        var removed = await store.WriteAsync(transaction =>
        {
            List<Document> tenancies = [.. sandbox.In(transaction).Ids.Select(transaction.State.Set(IdentityKinds.Tenancy).Find).OfType<Document>()];
            tenancies.ForEach(tenancy => Tenancies.Remove(transaction, tenancy.Key));
            return tenancies;
        });
        config.Write(perhapsGone: removed);
        unstored.Forget(sandbox.Scope);
    }

    private (Sandbox, string) Add(Transaction transaction, string name, string key)
    {
        // A seed of its own each time, so that nothing issued for an earlier sandbox of this name fits the new one.
        var (seat, tenancies) = Enumerable.Repeat(0, int.MaxValue)
            .Select(_ => SandboxNames.FreeSeat(transaction.State, name, RandomNumberGenerator.GetInt32(1, int.MaxValue)))
            .Select(seat => (seat, seat.StartOf("").Tenancies))
            .First(one => one.Tenancies.All(tenancy => Tenancies.Named(transaction.State, tenancy.Id) is null));
        string[] ids = [.. tenancies.Select(tenancy => tenancy.Id)];
        seeder.Add(transaction, tenancies, _ => key);
        Remember(transaction, seat, "", ids);
        return (Sandbox.Add(transaction, name, seat, ids), ControlTokens.Issue(transaction, ids));
    }

    /// <summary>So that a reset goes back to the start of this lab.</summary>
    private static void Remember(Transaction transaction, Seat seat, string labText, IEnumerable<string> ids)
    {
        foreach (var id in ids)
        {
            transaction.Put(new TenancySource(labText, IsScenario: true) { Seat = seat }.For(id));
        }
    }

    private static void RequireRoom(StoreState state, IReadOnlyList<string> names)
    {
        HashSet<string> seen = new(StringComparer.OrdinalIgnoreCase);
        if (names.FirstOrDefault(name => !seen.Add(name)) is { } repeated)
        {
            throw Errors.InvalidParameter($"The name '{repeated}' is given twice.");
        }

        if (names.FirstOrDefault(name => Sandbox.Named(state, name) is not null) is { } taken)
        {
            throw Errors.Conflict($"A sandbox named '{taken}' exists already. To get its link again, run `dis-emulator sandbox links`.");
        }

        if (state.Set(IdentityKinds.Tenancy).Count + (2 * names.Count) > TenancyChanges.MostTenancies)
        {
            throw Errors.LimitExceeded($"The emulator holds at most {TenancyChanges.MostTenancies} tenancies, and a sandbox takes two. Remove some.");
        }
    }
}
