namespace DisEmulator.Timing;

/// <summary>
/// What is to happen later. Jobs are documents, so they commit with the change that plans them and outlive a restart.
/// A job's time of creation is its due time, and its parent is its subject.
/// </summary>
internal static class Agenda
{
    public const string Kind = "job";

    /// <summary>Bounds one transaction; what is left runs in the next.</summary>
    private const int MaxJobsAtOnce = 20_000;

    /// <summary>Plans a job. Its handler must expect that the subject has changed or gone by then.</summary>
    /// <param name="work">The work that plans it.</param>
    /// <param name="type">As registered with <see cref="Handlers.AddJob"/>.</param>
    /// <param name="subject">What it is about.</param>
    /// <param name="due">Use <see cref="Work.Paced"/> for how long a state lasts.</param>
    /// <param name="payload">What the handler gets; <c>scope</c> and <c>key</c> of the subject are added.</param>
    public static void Plan(Work work, string type, Document subject, DateTimeOffset due, JsonObject? payload = null)
    {
        payload ??= [];
        payload["scope"] = subject.Scope;
        payload["key"] = subject.Key;
        work.Transaction.Put(new Document
        {
            Kind = Kind,
            Scope = Document.Global,
            Key = IdSource.Random.Key(),
            TenancyId = subject.TenancyId,
            Parent = SubjectOf(subject),
            Type = type,
            Name = work.RequestId,
            Created = due,
            Json = payload.ToUtf8(),
        });
    }

    /// <summary>Drops the jobs planned for a subject.</summary>
    public static void Cancel(Work work, Document subject)
    {
        foreach (var job in work.State.Set(Kind).ChildrenOf(SubjectOf(subject)))
        {
            work.Transaction.Remove(job);
        }
    }

    /// <summary>Makes a subject's jobs of one type due now, because what they wait for has happened.</summary>
    public static void BringForward(Work work, Document subject, string type)
    {
        foreach (var job in work.State.Set(Kind).ChildrenOf(SubjectOf(subject)).Where(job => job.Type == type && job.Created > work.Now))
        {
            work.Transaction.Remove(job);
            work.Transaction.Put(job with { Created = work.Now });
        }
    }

    public static DateTimeOffset? NextDue(StoreState state) => state.Set(Kind).All.First?.Created;

    /// <summary>Runs the jobs due by <paramref name="until"/> in order, each at its own time, also those that they plan.</summary>
    /// <returns>False if it stopped at its bound with more due.</returns>
    public static bool RunDue(Work work, DateTimeOffset until)
    {
        RunUntil(work, until, dueUntil: until);
        return !(NextDue(work.State) <= until);
    }

    /// <summary>One stretch of catching up to <paramref name="dueUntil"/>. Gives the number of jobs that ran.</summary>
    public static int RunUntil(Work work, DateTimeOffset until, DateTimeOffset dueUntil)
    {
        var transaction = work.Transaction;
        var (now, count) = (transaction.Now, 0);
        for (; count < MaxJobsAtOnce && NextDue(work.State) <= until; count++)
        {
            var job = work.State.Set(Kind).All[0];
            transaction.Remove(job);
            transaction.Now = job.Created;
            Run(job, new Work(work.Cloud, job.Name) { Transaction = transaction, IsSeeding = work.IsSeeding, DueUntil = dueUntil });
        }

        transaction.Now = now;
        return count;
    }

    private static string SubjectOf(Document subject) => $"{subject.Scope}/{subject.Key}";

    private static void Run(Document job, Work work)
    {
        try
        {
            work.Transaction.Attempt(() =>
            {
                work.Cloud.Dispatcher.Handlers.Job(job.Type)(work, job.Read());
                return true;
            });
        }
        catch (Exception e) when (!work.IsSeeding)
        {
            // Dropped, not retried: it would fail again, and hold up every job behind it.
            work.Cloud.Log.Failure($"The job {job.Type} failed", e);
        }
    }
}
