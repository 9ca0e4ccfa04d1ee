using DisEmulator.Identity;
using DisEmulator.ObjectStorage.Blobs;
using DisEmulator.SeedData;

namespace DisEmulator.Seeding;

/// <summary>Makes the state that the scenario describes, for a first start and for a reset.</summary>
internal sealed class Seeder(Cloud cloud)
{
    private const string Kind = "scenario";

    /// <summary>The scenario's state, once it has been made or read from the cache.</summary>
    public StoreState? Made { get; private set; }

    /// <summary>Whether the store was made from another scenario than the one given now.</summary>
    public bool IsStoreFromElsewhere => cloud.Store.State.Set(Kind).All.First?.Identifier != Fingerprint;

    private string Fingerprint => cloud.Options.Scenario?.Fingerprint ?? BuiltInScenario.Fingerprint;

    private ScenarioCache? Cache => cloud.Options.IsInMemory ? null : new ScenarioCache(cloud, Fingerprint);

    public Task ApplyIfEmptyAsync() => cloud.Store.State.Sets.IsEmpty ? MakeAndApplyAsync() : Task.CompletedTask;

    /// <summary>Replaces everything with the scenario's state, which has the same OCIDs and keys each time. Callers take turns.</summary>
    public Task ApplyAsync() => (Made ??= Cache?.State()) is { } state ? RestoreAsync(state) : MakeAndApplyAsync();

    /// <summary>The hashes of the bodies that a reset would bring back.</summary>
    public IEnumerable<string> Bodies() => Made is { } state ? BlobStore.HashesIn(state) : Cache?.Bodies() ?? [];

    private async Task MakeAndApplyAsync()
    {
        var state = Made = Make(cloud.Options.Scenario ?? BuiltInScenario.Load());
        await RestoreAsync(state);

        // Last, so that on a nearly full disk the store gets the room.
        Cache?.Write(state);
    }

    private Task RestoreAsync(StoreState state) => cloud.Store.WriteAsync(transaction => transaction.Restore(state));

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
