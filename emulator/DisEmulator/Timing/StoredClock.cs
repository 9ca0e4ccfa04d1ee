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

    /// <summary>Sets the clock of a new start by the last one's, which may have had another pace.</summary>
    public static Task ResumeAsync(DocumentStore store, EmulatorClock clock)
    {
        if (store.State.Set(Kind).Find(Kind)?.Read() is { } json)
        {
            var (time, now) = (DateTimeOffset.FromUnixTimeMilliseconds(json.Integer("timeMillis") ?? 0), TimeProvider.System.GetUtcNow());
            if (json.Integer("realTimeMillis") is { } then)
            {
                clock.Set(time.AddMilliseconds(Math.Max(0, now.ToUnixTimeMilliseconds() - then)));
            }
            else if (clock.Stands || time > now)
            {
                clock.Set(time);
            }
        }
        else if (!clock.Stands)
        {
            return Task.CompletedTask;
        }

        return store.WriteAsync(transaction => Save(transaction, clock));
    }
}
