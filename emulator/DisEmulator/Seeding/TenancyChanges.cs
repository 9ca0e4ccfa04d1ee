using DisEmulator.Calls;
using DisEmulator.DataIntegration.Sources;
using DisEmulator.DataIntegration.Workspaces;
using DisEmulator.Identity;
using DisEmulator.SeedData;
using DisEmulator.Store;

namespace DisEmulator.Seeding;

/// <summary>Adds, resets and removes tenancies on a running server. The others notice nothing.</summary>
internal sealed class TenancyChanges(
    DocumentStore store, Seeder scenario, TenancySeeder seeder, TenancyStarts starts, KeyRing keyRing, OciConfig config, ServerLog log)
{
    public const int MostTenancies = 2_000;

    /// <exception cref="ScenarioException">The source has mistakes.</exception>
    public async Task<(StoreState State, IReadOnlyList<string> Ids)> AddAsync(TenancySource source)
    {
        var described = source.Read(store.State);
        var tenancies = described.Tenancies;
        List<string> ids = [.. tenancies.Select(tenancy => tenancy.Id)];
        RequireRoom(store.State, tenancies);
        var keys = await Task.WhenAll(keyRing.Begin(tenancies));
        var state = await store.WriteAsync(transaction =>
        {
            RequireRoom(transaction.State, tenancies);
            Seed(transaction, tenancies, keys);
            ids.ForEach(id => transaction.Put(source.For(id)));
            starts.Remember(transaction, ids);
            return transaction.State;
        });
        config.Write();
        foreach (var warning in described.Warnings)
        {
            log.Warning($"tenancy {tenancies[0].Name}: {warning}");
        }

        return (state, ids);
    }

    public async Task ResetAsync(IReadOnlyList<string> ids)
    {
        var made = ids.Any(id => TenancySource.Of(store.State, id) is null) ? scenario.Ready() : null;
        if (!await store.WriteAsync(transaction => starts.TryRestore(transaction, ids, made)))
        {
            await MakeAgainAsync(ids);
        }

        config.Write();
    }

    /// <summary>Replaces what the tenancies hold with what they are described to hold.</summary>
    public void Reseed(Transaction transaction, IReadOnlyList<ScenarioTenancy> tenancies, string[] keys)
    {
        HashSet<string> ids = [.. tenancies.Select(tenancy => tenancy.Id)];
        foreach (var document in transaction.State.Documents.Where(document => ids.Contains(document.TenancyId) && !starts.Outlasts(document.Kind)))
        {
            transaction.Remove(document);
        }

        Seed(transaction, tenancies, keys);
    }

    public async Task<Document> RemoveAsync(string name)
    {
        var removed = await store.WriteAsync(transaction =>
        {
            var tenancy = Tenancies.Named(transaction.State, name) ?? throw Errors.Unknown($"There is no tenancy '{name}'.");
            if (tenancy.Key == Tenancies.First(transaction.State)!.Key)
            {
                throw Errors.Conflict($"{tenancy.Name} is the first tenancy, which DEFAULT and names without a prefix rest on. It can be reset, but not removed.");
            }

            Tenancies.Remove(transaction, tenancy.Key);
            return tenancy;
        });
        config.Write(perhapsGone: [removed]);
        return removed;
    }

    private async Task MakeAgainAsync(IReadOnlyList<string> ids)
    {
        var state = store.State;
        List<ScenarioTenancy> tenancies =
        [
            .. ids.Where(id => state.Set(IdentityKinds.Tenancy).Find(id) is not null).GroupBy(id => TenancySource.Of(state, id)).SelectMany(group =>
            {
                var described = group.Key?.Read(state) ?? scenario.Read();
                return group.Select(id => described.Tenancies.FirstOrDefault(tenancy => tenancy.Id == id) ?? throw Errors.IncorrectState(
                    $"The tenancy {Tenancies.Get(state, id).Name} comes from another scenario than the server's, so it cannot be reset alone."));
            }),
        ];
        var keys = await Task.WhenAll(keyRing.Begin(tenancies));
        await store.WriteAsync(transaction =>
        {
            if (tenancies.Find(tenancy => transaction.State.Set(IdentityKinds.Tenancy).Find(tenancy.Id) is null) is { } gone)
            {
                throw Errors.Unknown($"There is no tenancy '{gone.Name}'.");
            }

            Reseed(transaction, tenancies, keys);
            starts.Remember(transaction, tenancies.Select(tenancy => tenancy.Id));
        });
    }

    private void Seed(Transaction transaction, IReadOnlyList<ScenarioTenancy> tenancies, string[] keys)
    {
        var before = transaction.State;
        foreach (var tenancy in tenancies)
        {
            IEnumerable<(string Kind, string Id)> chosen =
            [
                .. tenancy.Compartments.Select(one => (IdentityKinds.Compartment, one.Id)),
                .. tenancy.Domains.Select(one => (IdentityKinds.Domain, one.Id)),
                .. tenancy.Resources.Select(one => (IdentityKinds.CallingResource, one.Id)),
                .. tenancy.Groups.Select(one => (IdentityKinds.Group, one.Id)),
                .. tenancy.DynamicGroups.Select(one => (IdentityKinds.DynamicGroup, one.Id)),
                .. tenancy.NetworkSources.Select(one => (IdentityKinds.NetworkSource, one.Id)),
                .. tenancy.Users.Select(one => (IdentityKinds.User, one.Id)),
                .. tenancy.Policies.Select(one => (IdentityKinds.Policy, one.Id)),
                .. tenancy.Secrets.Select(one => (VaultSecrets.Kind, one.Id)),
                .. tenancy.Workspaces.Select(one => (Workspace.Kind, one.Id)),
            ];
            if (chosen.Select(one => before.Set(one.Kind).Find(one.Id)).FirstOrDefault(found => found is not null) is { } taken)
            {
                throw Errors.Conflict($"The id {taken.Key} is taken by another tenancy's {taken.Kind}.");
            }
        }

        seeder.Add(transaction, tenancies, index => keys[index]);
    }

    private static void RequireRoom(StoreState state, IReadOnlyList<ScenarioTenancy> tenancies)
    {
        if (state.Set(IdentityKinds.Tenancy).Count + tenancies.Count > MostTenancies)
        {
            throw Errors.LimitExceeded($"The emulator holds at most {MostTenancies} tenancies. Remove some.");
        }

        foreach (var tenancy in tenancies)
        {
            var taken = Tenancies.Named(state, tenancy.Name) is not null ? $"the name '{tenancy.Name}'"
                : Tenancies.Named(state, tenancy.Id) is not null ? $"the id {tenancy.Id}"
                : Tenancies.WithNamespace(state, tenancy.Namespace) is not null ? $"the namespace '{tenancy.Namespace}'"
                : null;
            if (taken is not null)
            {
                throw Errors.Conflict($"A tenancy with {taken} exists already.");
            }
        }
    }
}
