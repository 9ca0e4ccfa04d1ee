using System.Diagnostics;
using DisEmulator.DataIntegration.Runs.Rest;

namespace DisEmulator.Timing;

/// <summary>
/// One move of the clock. It goes in short transactions, so that other writes get their turn, and halts where a REST task
/// calls an outside host, so that the answer comes at the time of the call and not at the end of the move.
/// </summary>
/// <param name="cloud">Whose clock it is.</param>
/// <param name="aim">Gives the target from the time at which the move begins.</param>
internal sealed class ClockMove(Cloud cloud, Func<DateTimeOffset, DateTimeOffset> aim)
{
    /// <summary>Ends a move that would start a schedule's runs for decades.</summary>
    private const int MostJobs = 200_000;

    private const int JobsInOneGo = 200;

    private static readonly TimeSpan _longestWait = TimeSpan.FromMinutes(1);

    private DateTimeOffset? _target;
    private int _jobs;

    /// <exception cref="ServiceException">The clock cannot show the target, or too much fell due on the way.</exception>
    public Task RunAsync(CancellationToken cancellation) => StoredClock.ChangeAsync(cloud, async () =>
    {
        var waited = new Stopwatch();
        do
        {
            cancellation.ThrowIfCancellationRequested();
            if (_jobs >= MostJobs)
            {
                throw Errors.LimitExceeded(
                    $"Too much fell due for one move, so the clock got only to {cloud.Clock.GetUtcNow().ToWire()}. Disable schedules, or move it again.");
            }

            waited.Start();
            while (waited.Elapsed < _longestWait && cloud.OutsideCalls.NextAnswer() is { } answer)
            {
                await answer.WaitAsync(cancellation);
            }

            waited.Stop();
        }
        while (!await cloud.Store.WriteAsync(GoOn));
    });

    /// <returns>True once the clock has arrived.</returns>
    private bool GoOn(Transaction transaction)
    {
        var (work, isFirst) = (new Work(cloud, "") { Transaction = transaction }, _target is null);
        var target = _target ??= aim(transaction.Now);
        if (!EmulatorClock.CanShow(target))
        {
            throw Errors.InvalidParameter("The clock keeps to the years 1970 to 2999.");
        }

        // A clock that runs may have passed the target during a wait, and only a move that was asked to goes back.
        var time = isFirst && target < work.Now ? target : work.Now;
        var (calls, enough, halts) = (OutsideCalls.In(work.State), _jobs + JobsInOneGo, false);
        while (!halts && Agenda.NextDue(work.State) is { } due && due <= target)
        {
            _jobs += Agenda.RunUntil(work, due, dueUntil: target);
            (time, halts) = (Later(time, due), _jobs >= enough || !ReferenceEquals(calls, OutsideCalls.In(work.State)));
        }

        cloud.Clock.Set(halts ? time : Later(time, target));
        StoredClock.Save(transaction, cloud.Clock);
        return !halts;
    }

    private static DateTimeOffset Later(DateTimeOffset one, DateTimeOffset other) => one > other ? one : other;
}
