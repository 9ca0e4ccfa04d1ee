using System.Diagnostics;
using DisEmulator.Store;
using DisEmulator.Timing;
using DisEmulator.Wire;

namespace DisEmulator.Calls.Jobs;

/// <summary>
/// Moves the clock. A move goes in short transactions, so that other writes get their turn. It halts where long work begins, so that
/// the work ends at its own time and not at the end of the move.
/// </summary>
internal sealed class ClockMover(DocumentStore store, EmulatorClock clock, JobRunner jobs, LongWorkRunner longWork, Actor actor)
{
    /// <summary>Ends a move that would start a schedule's runs for decades.</summary>
    private const int MostJobs = 200_000;

    private const int JobsInOneGo = 200;

    /// <summary>In one move, for all the work together that may never end.</summary>
    private static readonly TimeSpan _longestWait = TimeSpan.FromMinutes(1);

    /// <param name="aim">Gives the target from the time at which the move begins.</param>
    /// <param name="cancellation">Stops the move where it is.</param>
    /// <exception cref="ServiceException">The clock cannot show the target, or too much fell due on the way.</exception>
    public Task MoveAsync(Func<DateTimeOffset, DateTimeOffset> aim, CancellationToken cancellation) => StoredClock.ChangeAsync(store, clock, async () =>
    {
        var (move, waited) = (new Move(aim), new Stopwatch());
        do
        {
            cancellation.ThrowIfCancellationRequested();
            if (move.Jobs >= MostJobs)
            {
                throw Errors.LimitExceeded(
                    $"Too much fell due for one move, so the clock got only to {clock.GetUtcNow().ToWire()}. Disable schedules, or move it again.");
            }

            waited.Start();
            await longWork.WaitAsync(
                (_, patience) => patience.Clock == Patience.ToTheEnd || waited.Elapsed < _longestWait ? patience.Clock : TimeSpan.Zero, cancellation);
            waited.Stop();
        }
        while (!await store.WriteAsync(transaction => GoOn(move, transaction)));
    });

    private static DateTimeOffset Later(DateTimeOffset one, DateTimeOffset other) => one > other ? one : other;

    /// <returns>True once the clock has arrived.</returns>
    private bool GoOn(Move move, Transaction transaction)
    {
        var (work, isFirst) = (new Work(actor, "") { Transaction = transaction }, move.Target is null);
        var target = move.Target ??= move.Aim(transaction.Now);
        if (!EmulatorClock.CanShow(target))
        {
            throw Errors.InvalidParameter("The clock keeps to the years 1970 to 2999.");
        }

        // A clock that runs may have passed the target during a wait, and only a move that was asked to goes back.
        var time = isFirst && target < work.Now ? target : work.Now;
        var (orders, enough, halts) = (LongWork.Orders(work.State), move.Jobs + JobsInOneGo, false);
        while (!halts && Agenda.NextDue(work.State) is { } due && due <= target)
        {
            move.Jobs += jobs.RunUntil(work, due, dueUntil: target);
            (time, halts) = (Later(time, due), move.Jobs >= enough || !ReferenceEquals(orders, LongWork.Orders(work.State)));
        }

        clock.Set(halts ? time : Later(time, target));
        StoredClock.Save(transaction, clock);
        return !halts;
    }

    private sealed record Move(Func<DateTimeOffset, DateTimeOffset> Aim)
    {
        public DateTimeOffset? Target { get; set; }

        public int Jobs { get; set; }
    }
}
