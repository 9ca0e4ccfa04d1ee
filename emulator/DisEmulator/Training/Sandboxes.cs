using System.Security.Cryptography;
using DisEmulator.Control;
using DisEmulator.Control.Access;
using DisEmulator.Identity;
using DisEmulator.SeedData;
using DisEmulator.Seeding;

namespace DisEmulator.Training;

/// <summary>Makes sandboxes, starts labs in them and removes them.</summary>
internal static class Sandboxes
{
    public const int MostAtOnce = 500;

    /// <summary>Makes them all, or none.</summary>
    public static async Task<IReadOnlyList<(Sandbox Sandbox, string Token)>> CreateAsync(Cloud cloud, IReadOnlyList<string> names, CancellationToken cancellation)
    {
        RequireRoom(cloud.Store.State, names);

        // A key is most of the cost, so a sandbox's two tenancies share one. No two learners do.
        var keys = new string[names.Count];
        await Parallel.ForAsync(0, keys.Length, cancellation, (index, _) =>
        {
            keys[index] = cloud.Options.NewKey();
            return ValueTask.CompletedTask;
        });
        var made = await cloud.Store.WriteAsync(transaction =>
        {
            RequireRoom(transaction.State, names);
            return names.Zip(keys, (name, key) => Add(cloud, transaction, name, key)).ToList();
        });
        OciConfig.Write(cloud);
        return made;
    }

    /// <summary>Replaces all that is in the sandbox with the lab's starting state.</summary>
    public static async Task<Sandbox> StartAsync(Cloud cloud, Sandbox sandbox, Lab lab)
    {
        var tenancies = sandbox.Seat.StartOf(lab.Text).Tenancies;
        var started = await cloud.Store.WriteAsync(transaction =>
        {
            var key = SigningKeys.For(cloud, sandbox.In(transaction).TenancyId, tenancies[0].Name);
            if (tenancies.FirstOrDefault(tenancy => Tenancies.Named(transaction.State, tenancy.Name) is { } namesake && namesake.Key != tenancy.Id) is { } taken)
            {
                throw Errors.Conflict($"The tenancy {taken.Name} was removed, and another has its name now. Make the sandbox anew.");
            }

            TenancyChanges.Reseed(cloud, transaction, tenancies, [key, key]);
            Remember(transaction, sandbox.Seat, lab.Text, sandbox.Ids);
            return sandbox.Record(
                transaction,
                lab.Id,
                progress => progress with { Status = progress.PassedAt is null ? LabProgress.Started : LabProgress.Passed, StartedAt = progress.StartedAt ?? transaction.Now },
                makesCurrent: true);
        });
        OciConfig.Write(cloud);
        ResetRoutes.Forget(cloud, sandbox.Scope);
        return started;
    }

    /// <summary>The sandbox's earlier token lapses.</summary>
    public static Task<string> RenewTokenAsync(Cloud cloud, Sandbox sandbox) => cloud.Store.WriteAsync(transaction =>
    {
        foreach (var token in transaction.State.Set(ControlTokens.Kind).All.Where(token => token.TenancyId == sandbox.TenancyId))
        {
            transaction.Remove(token);
        }

        return ControlTokens.Issue(transaction, sandbox.In(transaction).Ids);
    });

    public static async Task DeleteAsync(Cloud cloud, Sandbox sandbox)
    {
        var removed = await cloud.Store.WriteAsync(transaction =>
        {
            List<Document> tenancies = [.. sandbox.In(transaction).Ids.Select(transaction.State.Set(IdentityKinds.Tenancy).Find).OfType<Document>()];
            tenancies.ForEach(tenancy => Tenancies.Remove(new Work(cloud, "") { Transaction = transaction }, tenancy.Key));
            return tenancies;
        });
        OciConfig.Write(cloud, perhapsGone: removed);
        ResetRoutes.Forget(cloud, sandbox.Scope);
    }

    private static (Sandbox, string) Add(Cloud cloud, Transaction transaction, string name, string key)
    {
        // A seed of its own each time, so that nothing issued for an earlier sandbox of this name fits the new one.
        var (seat, tenancies) = Enumerable.Repeat(0, int.MaxValue)
            .Select(_ => SandboxNames.FreeSeat(transaction.State, name, RandomNumberGenerator.GetInt32(1, int.MaxValue)))
            .Select(seat => (seat, seat.StartOf("").Tenancies))
            .First(one => one.Tenancies.All(tenancy => Tenancies.Named(transaction.State, tenancy.Id) is null));
        string[] ids = [.. tenancies.Select(tenancy => tenancy.Id)];
        TenancySeeder.Add(cloud, transaction, tenancies, _ => key);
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
            throw Errors.Conflict($"A sandbox named '{taken}' exists already.");
        }

        if (state.Set(IdentityKinds.Tenancy).Count + (2 * names.Count) > TenancyChanges.MostTenancies)
        {
            throw Errors.LimitExceeded($"The emulator holds at most {TenancyChanges.MostTenancies} tenancies, and a sandbox takes two. Remove some.");
        }
    }
}
