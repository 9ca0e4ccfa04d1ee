using DisEmulator.Identity;
using DisEmulator.SeedData;

namespace DisEmulator.Seeding;

/// <summary>Makes the state that the scenario describes, for a first start and for a reset.</summary>
internal sealed class Seeder(Cloud cloud)
{
    private const string Kind = "scenario";

    private readonly Lock _lock = new();

    /// <summary>The scenario's state, once it has been made. Whatever it refers to must be kept, for the next reset.</summary>
    public StoreState? Made { get; private set; }

    /// <summary>Whether the store was made from another scenario than the one given now.</summary>
    public bool IsStoreFromElsewhere => cloud.Store.State.Set(Kind).All.First?.Identifier != Fingerprint;

    private string Fingerprint => cloud.Options.Scenario?.Fingerprint ?? BuiltInScenario.Fingerprint;

    public Task ApplyIfEmptyAsync() => cloud.Store.State.Sets.IsEmpty ? ApplyAsync() : Task.CompletedTask;

    /// <summary>Replaces everything with the scenario's state, which has the same OCIDs and keys each time.</summary>
    public Task ApplyAsync()
    {
        StoreState state;
        lock (_lock)
        {
            state = Made ??= Make(cloud.Options.Scenario ?? BuiltInScenario.Load());
        }

        return cloud.Store.WriteAsync(transaction => transaction.Restore(state));
    }

    private StoreState Make(Scenario scenario)
    {
        var keys = scenario.Tenancies.Select(tenancy => Task.Run(() => SigningKeys.For(cloud, tenancy.Id, tenancy.Name))).ToList();
        var transaction = new Transaction(StoreState.Of([], AccessDirectory.Empty), cloud.Clock.GetUtcNow());
        TenancySeeder.Add(cloud, transaction, scenario.Tenancies, index => keys[index].GetAwaiter().GetResult());
        transaction.Put(new Document
        {
            Kind = Kind,
            Scope = Document.Global,
            Key = Kind,
            TenancyId = "",
            Identifier = Fingerprint,
            Json = "{}"u8.ToArray(),
        });
        return transaction.State;
    }
}
