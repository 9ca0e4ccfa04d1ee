using DisEmulator.Calls;
using DisEmulator.Identity;
using DisEmulator.ObjectStorage.Blobs;
using DisEmulator.SeedData;
using DisEmulator.Store;
using DisEmulator.Wire;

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

    /// <summary>What this start did with the statements of <c>--policy</c>, if the store existed before it.</summary>
    public string? AddedPolicyNote { get; private set; }

    public static string FingerprintOf(Scenario? scenario) => scenario?.Fingerprint ?? BuiltInScenario.Fingerprint;

    public Scenario Read() => scenario ?? BuiltInScenario.Load();

    /// <summary>The scenario's state, if it need not be made again.</summary>
    public StoreState? Ready() => Made ??= cache?.State();

    public Task ApplyIfEmptyAsync() => store.State.Sets.IsEmpty ? MakeAndApplyAsync(keep: null) : Task.CompletedTask;

    /// <summary>Brings the statements of <c>--policy</c> into a store that was made with others or with none. All else in it stays.</summary>
    public async Task ApplyAddedPoliciesAsync(Actor actor)
    {
        if (scenario?.AddedPolicies is not { } added || !IsStoreFromElsewhere)
        {
            return;
        }

        try
        {
            await store.WriteAsync(transaction =>
            {
                LatePolicies.ReplaceAdded(new Work(actor, RequestIds.Next()) { Transaction = transaction }, scenario.Tenancies[0], added);
                var stored = transaction.State.Set(Kind).All.First;
                var madeFrom = stored?.Read().Text("withoutAdded") ?? stored?.Identifier ?? "";
                transaction.Put(Origin(madeFrom == scenario.FingerprintWithoutAdded() ? scenario.Fingerprint : "", madeFrom));
            });
            AddedPolicyNote = "The statements of --policy are in force. They replace those of any earlier --policy, and the rest of the store is kept.";
        }
        catch (ServiceException e)
        {
            AddedPolicyNote = $"warning: The statements of --policy are NOT in force, because they do not fit the store. {e.Message}";
        }
    }

    /// <summary>Replaces everything with the scenario's state, which has the same OCIDs and keys each time. Callers take turns.</summary>
    /// <param name="keep">Given the state before and the scenario's, picks the documents that stay.</param>
    public Task ApplyAsync(Func<StoreState, StoreState, IEnumerable<Document>>? keep = null) => Ready() is { } state ? RestoreAsync(state, keep) : MakeAndApplyAsync(keep);

    /// <summary>The hashes of the bodies that a reset would bring back.</summary>
    public IEnumerable<string> Bodies() => Made is { } state ? BlobStore.HashesIn(state) : cache?.Bodies() ?? [];

    private static Document Origin(string fingerprint, string? withoutAdded) => new()
    {
        Kind = Kind,
        Scope = Document.Global,
        Key = Kind,
        TenancyId = "",
        Identifier = fingerprint,
        Json = (withoutAdded is null ? [] : new JsonObject { ["withoutAdded"] = withoutAdded }).ToUtf8(),
    };

    private async Task MakeAndApplyAsync(Func<StoreState, StoreState, IEnumerable<Document>>? keep)
    {
        var state = Make(Read());
        await RestoreAsync(state, keep);

        // Last, so that on a nearly full disk the store gets the room.
        cache?.Write(state);
    }

    private Task RestoreAsync(StoreState state, Func<StoreState, StoreState, IEnumerable<Document>>? keep) => store.WriteAsync(transaction =>
    {
        List<Document> kept = [.. keep?.Invoke(transaction.State, state).OrderBy(document => document.Sequence) ?? Enumerable.Empty<Document>()];
        transaction.Restore(state);
        kept.ForEach(transaction.Adopt);
    });

    private StoreState Make(Scenario described)
    {
        var privateKeys = keys.Begin(described.Tenancies);
        var transaction = new Transaction(StoreState.Of([], IdentityProjection.Empty), store.Moment.Now);
        try
        {
            tenancies.Add(transaction, described.Tenancies, index => privateKeys[index].GetAwaiter().GetResult());
            transaction.Put(Origin(FingerprintOf(scenario), described.AddedPolicies is null ? null : described.FingerprintWithoutAdded()));
            return Made = transaction.State;
        }
        finally
        {
            transaction.Release();
        }
    }
}
