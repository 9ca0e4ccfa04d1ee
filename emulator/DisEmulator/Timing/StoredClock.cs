using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Timing;

/// <summary>Keeps a clock that was moved, or that stands, beside the work that it dated, so that a restart does not turn time back.</summary>
internal static class StoredClock
{
    private const string Kind = "clock";

    /// <summary>Call it in each transaction that changes the clock.</summary>
    public static void Save(Transaction transaction, EmulatorClock clock)
    {
        if (!clock.ShowsRealTime)
        {
            var json = new JsonObject { ["timeMillis"] = clock.GetUtcNow().ToUnixTimeMilliseconds() };
            json.Set("realTimeMillis", clock.Stands ? null : TimeProvider.System.GetUtcNow().ToUnixTimeMilliseconds());
            transaction.Put(new Document { Kind = Kind, Scope = Document.Global, Key = Kind, TenancyId = "", Json = json.ToUtf8() });
        }
        else if (transaction.State.Set(Kind).Find(Kind) is { } stored)
        {
            transaction.Remove(stored);
        }
    }

    /// <summary>Runs a move, a reset or a load in its turn. If a commit of it fails, the clock goes back to what is stored.</summary>
    public static Task ChangeAsync(DocumentStore store, EmulatorClock clock, Func<Task> change) => clock.ChangeInTurnAsync(async () =>
    {
        try
        {
            await change();
        }
        catch (IOException)
        {
            Follow(store.State, clock);
            throw;
        }
    });

    /// <summary>Sets the clock of a new start by the last one's, which may have had another pace.</summary>
    public static Task ResumeAsync(DocumentStore store, EmulatorClock clock)
    {
        Follow(store.State, clock);
        return clock.Stands || store.State.Set(Kind).Count > 0 ? store.WriteAsync(transaction => Save(transaction, clock)) : Task.CompletedTask;
    }

    private static void Follow(StoreState state, EmulatorClock clock)
    {
        var json = state.Set(Kind).Find(Kind)?.Read();
        var (time, now) = (DateTimeOffset.FromUnixTimeMilliseconds(json.Integer("timeMillis") ?? 0), TimeProvider.System.GetUtcNow());
        if (json.Integer("realTimeMillis") is { } then)
        {
            clock.Set(time.AddMilliseconds(Math.Max(0, now.ToUnixTimeMilliseconds() - then)));
        }
        else if (json is not null && (clock.Stands || time > now))
        {
            clock.Set(time);
        }
        else
        {
            clock.Reset();
        }
    }
}
