using DisEmulator.Control;
using DisEmulator.Control.Access;
using DisEmulator.Identity;
using DisEmulator.SeedData;

namespace DisEmulator.Seeding;

/// <summary>Adds, resets and removes tenancies on a running server. The others notice nothing.</summary>
internal static class TenancyChanges
{
    public const int MostTenancies = 2_000;

    /// <summary>What a tenancy's reset leaves: its place among the others, and the ways into it.</summary>
    private static readonly string[] _keptKinds = [IdentityKinds.Tenancy, SigningKeys.Kind, TenancySource.Kind, ControlTokens.Kind, Training.Sandbox.Kind];

    /// <param name="cloud">The cloud.</param>
    /// <param name="source">Describes the tenancies.</param>
    /// <param name="also">More work for the same transaction, given the tenancies' OCIDs.</param>
    /// <exception cref="ScenarioException">The source has mistakes.</exception>
    public static async Task<(StoreState State, IReadOnlyList<string> Ids)> AddAsync(
        Cloud cloud, TenancySource source, Action<Transaction, IReadOnlyList<string>>? also = null)
    {
        var scenario = source.Read(cloud.Store.State);
        var tenancies = scenario.Tenancies;
        List<string> ids = [.. tenancies.Select(tenancy => tenancy.Id)];
        RequireRoom(cloud.Store.State, tenancies);
        var keys = await KeysAsync(cloud, tenancies);
        var state = await cloud.Store.WriteAsync(transaction =>
        {
            RequireRoom(transaction.State, tenancies);
            Seed(cloud, transaction, tenancies, keys);
            ids.ForEach(id => transaction.Put(source.For(id)));
            also?.Invoke(transaction, ids);
            return transaction.State;
        });
        OciConfig.Write(cloud);
        foreach (var warning in scenario.Warnings)
        {
            cloud.Log.Warning($"tenancy {tenancies[0].Name}: {warning}");
        }

        return (state, ids);
    }

    public static async Task ResetAsync(Cloud cloud, IReadOnlyList<string> ids)
    {
        var state = cloud.Store.State;
        List<ScenarioTenancy> tenancies =
        [
            .. ids.Where(id => state.Set(IdentityKinds.Tenancy).Find(id) is not null).GroupBy(id => TenancySource.Of(state, id)).SelectMany(group =>
            {
                var scenario = group.Key?.Read(state) ?? cloud.Options.Scenario ?? BuiltInScenario.Load();
                return group.Select(id => scenario.Tenancies.FirstOrDefault(tenancy => tenancy.Id == id) ?? throw Errors.IncorrectState(
                    $"The tenancy {Tenancies.Get(state, id).Name} comes from another scenario than the server's, so it cannot be reset alone."));
            }),
        ];
        var keys = await KeysAsync(cloud, tenancies);
        await cloud.Store.WriteAsync(transaction =>
        {
            if (tenancies.Find(tenancy => transaction.State.Set(IdentityKinds.Tenancy).Find(tenancy.Id) is null) is { } gone)
            {
                throw ControlErrors.NotFound($"There is no tenancy '{gone.Name}'.");
            }

            Reseed(cloud, transaction, tenancies, keys);
        });
        OciConfig.Write(cloud);
    }

    /// <summary>Replaces what the tenancies hold with what they are described to hold.</summary>
    public static void Reseed(Cloud cloud, Transaction transaction, IReadOnlyList<ScenarioTenancy> tenancies, string[] keys)
    {
        HashSet<string> ids = [.. tenancies.Select(tenancy => tenancy.Id)];
        foreach (var document in transaction.State.Documents.Where(document => ids.Contains(document.TenancyId) && !_keptKinds.Contains(document.Kind)))
        {
            transaction.Remove(document);
        }

        Seed(cloud, transaction, tenancies, keys);
    }

    public static async Task<Document> RemoveAsync(Cloud cloud, string name)
    {
        var removed = await cloud.Store.WriteAsync(transaction =>
        {
            var tenancy = Tenancies.Named(transaction.State, name) ?? throw ControlErrors.NotFound($"There is no tenancy '{name}'.");
            if (tenancy.Key == Tenancies.First(transaction.State)!.Key)
            {
                throw Errors.Conflict($"{tenancy.Name} is the first tenancy, which DEFAULT and names without a prefix rest on. It can be reset, but not removed.");
            }

            Tenancies.Remove(new Work(cloud, "") { Transaction = transaction }, tenancy.Key);
            return tenancy;
        });
        OciConfig.Write(cloud, perhapsGone: [removed]);
        return removed;
    }

    // Away from the writer's thread, since a new key takes long.
    private static Task<string[]> KeysAsync(Cloud cloud, IEnumerable<ScenarioTenancy> tenancies) =>
        Task.WhenAll(tenancies.Select(tenancy => Task.Run(() => SigningKeys.For(cloud, tenancy.Id, tenancy.Name))));

    private static void Seed(Cloud cloud, Transaction transaction, IReadOnlyList<ScenarioTenancy> tenancies, string[] keys)
    {
        var before = transaction.State;
        foreach (var tenancy in tenancies)
        {
            IEnumerable<(string Kind, string Id)> chosen =
            [
                .. tenancy.Compartments.Select(one => (IdentityKinds.Compartment, one.Id)),
                .. tenancy.Groups.Select(one => (IdentityKinds.Group, one.Id)),
                .. tenancy.DynamicGroups.Select(one => (IdentityKinds.DynamicGroup, one.Id)),
                .. tenancy.NetworkSources.Select(one => (IdentityKinds.NetworkSource, one.Id)),
                .. tenancy.Users.Select(one => (IdentityKinds.User, one.Id)),
                .. tenancy.Policies.Select(one => (IdentityKinds.Policy, one.Id)),
                .. tenancy.Secrets.Select(one => (DataSeeder.SecretKind, one.Id)),
                .. tenancy.Workspaces.Select(one => (DataIntegration.Workspaces.Workspace.Kind, one.Id)),
            ];
            if (chosen.Select(one => before.Set(one.Kind).Find(one.Id)).FirstOrDefault(found => found is not null) is { } taken)
            {
                throw Errors.Conflict($"The id {taken.Key} is taken by another tenancy's {taken.Kind}.");
            }
        }

        TenancySeeder.Add(cloud, transaction, tenancies, index => keys[index]);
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
