using DisEmulator.Store;

namespace DisEmulator.Calls.Jobs;

/// <summary>Runs the jobs of the agenda that are due, inside a transaction and for its actor.</summary>
/// <param name="handlers">The code behind each type of job.</param>
/// <param name="onFailure">Told of a job that failed. Unless it throws, the job is dropped: tried again, it would hold up all behind it.</param>
internal sealed class JobRunner(Handlers handlers, Action<string, Exception> onFailure)
{
    /// <summary>Bounds one transaction; what is left runs in the next.</summary>
    private const int MaxJobsAtOnce = 20_000;

    /// <summary>Runs the jobs due by <paramref name="until"/> in order, each at its own time, also those that they plan.</summary>
    /// <returns>False if it stopped at its bound with more due.</returns>
    public bool RunDue(Work work, DateTimeOffset until)
    {
        RunUntil(work, until, dueUntil: until);
        return !(Agenda.NextDue(work.State) <= until);
    }

    /// <summary>One stretch of catching up to <paramref name="dueUntil"/>. Gives the number of jobs that ran.</summary>
    public int RunUntil(Work work, DateTimeOffset until, DateTimeOffset dueUntil)
    {
        var transaction = work.Transaction;
        var (now, count) = (transaction.Now, 0);
        for (; count < MaxJobsAtOnce && Agenda.NextDue(work.State) <= until; count++)
        {
            var job = work.State.Set(Agenda.Kind).All[0];
            transaction.Remove(job);
            transaction.Now = job.Created;
            Run(job, new Work(work.Actor, job.Name) { Transaction = transaction, DueUntil = dueUntil });
        }

        transaction.Now = now;
        return count;
    }

    /// <summary>For a transaction outside the store, which no other thread follows: also does the drafted jobs that were ordered in it.</summary>
    public void RunToEnd(Work work)
    {
        RunDue(work, work.Now);
        while (LongWork.Orders(work.State).All.FirstOrDefault(order => handlers.LongWorker(order.Type) is DraftedJob) is { } order)
        {
            LongWork.Close(work, order);
            ((DraftedJob)handlers.LongWorker(order.Type)).Handler(work, order.Read());
            RunDue(work, work.Now);
        }
    }

    private void Run(Document job, Work work)
    {
        try
        {
            work.Transaction.Attempt(() =>
            {
                handlers.Job(job.Type)(work, job.Read());
                return true;
            });
        }
        catch (Exception e)
        {
            onFailure($"The job {job.Type} failed", e);
        }
    }
}
