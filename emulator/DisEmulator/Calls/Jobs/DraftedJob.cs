using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Calls.Jobs;

/// <summary>
/// Long work that is an ordinary job. It runs on another thread, in a transaction that nobody else sees. Its changes are then made
/// in the store, if all that it read is still the same there; otherwise it runs again.
/// </summary>
/// <param name="Handler">Must keep its effects inside its transaction.</param>
internal sealed record DraftedJob(JobHandler Handler) : ILongWorker
{
    /// <summary>After these, the job runs on the writer itself, so that a stream of conflicting writes cannot hold it off for ever.</summary>
    public const int MostDrafts = 3;

    public Patience Patience { get; } = new(Answer: Patience.ToTheEnd, Read: TimeSpan.Zero, Clock: Patience.ToTheEnd);

    // A thread of its own, since the pool's few threads answer the calls.
    public Task<Completion> WorkAsync(Work work, JsonObject order, int attempt, CancellationToken withdrawn) => attempt <= MostDrafts
        ? Task.Factory.StartNew(() => Draft(work, order, withdrawn), withdrawn, TaskCreationOptions.LongRunning, TaskScheduler.Default)
        : Task.FromResult(new Completion(writer =>
        {
            Handler(writer, order.Copy());
            return true;
        }));

    private Completion Draft(Work work, JsonObject order, CancellationToken withdrawn)
    {
        var reads = new ReadSet(work.State, withdrawn);
        var draft = new Transaction(work.State with { Reads = reads }, work.Now);
        try
        {
            Handler(new Work(work.Actor, work.RequestId) { Transaction = draft, DueUntil = work.Now }, order);
        }
        catch
        {
            draft.Release();
            throw;
        }

        return new Completion(Commit, draft.Release);

        bool Commit(Work writer)
        {
            if (!reads.HoldsIn(writer.State))
            {
                return false;
            }

            writer.Transaction.Adopt(draft);
            return true;
        }
    }
}
