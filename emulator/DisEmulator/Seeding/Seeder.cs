using DisEmulator.Identity;
using DisEmulator.ObjectStorage.Blobs;
using DisEmulator.SeedData;
using DisEmulator.Store;

namespace DisEmulator.Seeding;

/// <summary>Makes the state that the scenario describes, for a first start and for a reset.</summary>
/// <param name="scenario">Null for the built-in one.</param>
/// <param name="store">Gets the state.</param>
/// <param name="tenancies">Makes its tenancies.</param>
/// <param name="keys">Gives them their keys.</param>
/// <param name="cache">Keeps it over a restart; null where nothing is stored.</param>
internal sealed class Seeder(Scenario? scenario, DocumentStore store, TenancySeeder tenancies, KeyRing keys, ScenarioCache? cache)
{
    private const string Kind = "scenario";

    /// <summary>The scenario's state, once it has been made or read from the cache.</summary>
    public StoreState? Made { get; private set; }

    /// <summary>Whether the store was made from another scenario than the one given now.</summary>
    public bool IsStoreFromElsewhere => store.State.Set(Kind).All.First?.Identifier != FingerprintOf(scenario);

    public static string FingerprintOf(Scenario? scenario) => scenario?.Fingerprint ?? BuiltInScenario.Fingerprint;

    public Scenario Read() => scenario ?? BuiltInScenario.Load();

    /// <summary>The scenario's state, if it need not be made again.</summary>
    public StoreState? Ready() => Made ??= cache?.State();

    public Task ApplyIfEmptyAsync() => store.State.Sets.IsEmpty ? MakeAndApplyAsync() : Task.CompletedTask;

    /// <summary>Replaces everything with the scenario's state, which has the same OCIDs and keys each time. Callers take turns.</summary>
    public Task ApplyAsync() => Ready() is { } state ? RestoreAsync(state) : MakeAndApplyAsync();

    /// <summary>The hashes of the bodies that a reset would bring back.</summary>
    public IEnumerable<string> Bodies() => Made is { } state ? BlobStore.HashesIn(state) : cache?.Bodies() ?? [];

    private async Task MakeAndApplyAsync()
    {
        var state = Make(Read());
        await RestoreAsync(state);

        // Last, so that on a nearly full disk the store gets the room.
        cache?.Write(state);
    }

    private Task RestoreAsync(StoreState state) => store.WriteAsync(transaction => transaction.Restore(state));

    private StoreState Make(Scenario described)
    {
        var privateKeys = keys.Begin(described.Tenancies);
        var transaction = new Transaction(StoreState.Of([], IdentityProjection.Empty), store.Moment.Now);
        try
        {
            tenancies.Add(transaction, described.Tenancies, index => privateKeys[index].GetAwaiter().GetResult());
            transaction.Put(new Document
            {
                Kind = Kind,
                Scope = Document.Global,
                Key = Kind,
                TenancyId = "",
                Identifier = FingerprintOf(scenario),
                Json = "{}"u8.ToArray(),
            });
            return Made = transaction.State;
        }
        finally
        {
            transaction.Release();
        }
    }
}
