using System.Diagnostics;
using DisEmulator.Calls;
using DisEmulator.Calls.Jobs;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Gate;

/// <summary>Answers calls from outside: a read from one state, and a write in a transaction of its own.</summary>
internal sealed class CallRunner(Dispatcher dispatcher, DocumentStore store, LongWorkRunner longWork)
{
    private readonly DeletionPolls _polls = new();

    /// <exception cref="ServiceException">The answer is an error.</exception>
    public async ValueTask<Reply> AnswerAsync(Call call)
    {
        var isRead = call.Operation.Route!.Method is "GET" or "HEAD";
        if (isRead && MayWait(call))
        {
            await WaitAsync(call, (order, patience) => order.TenancyId == call.Caller.TenancyId ? patience.Read : TimeSpan.Zero);
        }

        call.Moment = store.Moment;
        try
        {
            var staged = dispatcher.Stage(call) is { } staging ? await staging : null;
            return isRead ? dispatcher.Answer(call, staged) : await WriteAsync(call, staged);
        }
        catch (ServiceException e) when (isRead && _polls.IsPoll(call, e))
        {
            throw Errors.Unknown("The resource was not found, because you have deleted it.");
        }
        finally
        {
            call.Staged?.Dispose();
        }
    }

    // A write is decided inside its transaction, so no policy changes in between.
    private async Task<Reply> WriteAsync(Call call, Handler? staged)
    {
        var reply = await store.WriteAsync(transaction =>
        {
            call.Transaction = transaction;
            var reply = dispatcher.Answer(call, staged);

            // At the instant pace this takes what the call started to its last state, after the answer got the first.
            dispatcher.Jobs.RunDue(call, transaction.Now);
            return reply;
        });
        _polls.Note(call);
        if (MayWait(call))
        {
            await WaitAsync(call, (order, patience) => order.Name == call.RequestId ? patience.Answer : TimeSpan.Zero);
        }

        return reply;
    }

    private bool MayWait(Call call) => call.Actor.Pace == Pace.Instant && !longWork.IsIdle;

    // One piece of work can lead to the next, so the patience also bounds the wait as a whole.
    private Task WaitAsync(Call call, Func<Document, Patience, TimeSpan> patienceFor)
    {
        var began = Stopwatch.GetTimestamp();
        return longWork.WaitAsync((order, patience) => patienceFor(order, patience) is var most && Stopwatch.GetElapsedTime(began) < most ? most : TimeSpan.Zero, call.Aborted);
    }
}
