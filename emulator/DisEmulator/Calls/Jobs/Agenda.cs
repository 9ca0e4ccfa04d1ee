using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Calls.Jobs;

/// <summary>
/// What is to happen later. Jobs are documents, so they commit with the change that plans them and outlive a restart.
/// A job's time of creation is its due time, and its parent is its subject.
/// </summary>
internal static class Agenda
{
    public const string Kind = "job";

    /// <summary>Plans a job. Its handler must expect that the subject has changed or gone by then.</summary>
    /// <param name="work">The work that plans it.</param>
    /// <param name="type">As registered with <see cref="Handlers.AddJob"/>.</param>
    /// <param name="subject">What it is about.</param>
    /// <param name="due">Use <see cref="Work.Paced"/> for how long a state lasts.</param>
    /// <param name="payload">What the handler gets; <c>scope</c> and <c>key</c> of the subject are added.</param>
    public static void Plan(Work work, string type, Document subject, DateTimeOffset due, JsonObject? payload = null) =>
        work.Transaction.Put(Entry(Kind, work, type, subject, payload) with { Created = due });

    /// <summary>Drops the jobs planned for a subject.</summary>
    public static void Cancel(Work work, Document subject)
    {
        foreach (var job in work.State.Set(Kind).ChildrenOf(SubjectOf(subject)))
        {
            work.Transaction.Remove(job);
        }
    }

    /// <summary>Makes a subject's jobs of one type due now, because what they wait for has happened.</summary>
    public static void BringForward(Work work, Document subject, string type) => BringForward(work, SubjectOf(subject), type);

    /// <inheritdoc cref="BringForward(Work, Document, string)"/>
    public static void BringForward(Work work, string subject, string type)
    {
        foreach (var job in work.State.Set(Kind).ChildrenOf(subject).Where(job => job.Type == type && job.Created > work.Now))
        {
            work.Transaction.Remove(job);
            work.Transaction.Put(job with { Created = work.Now });
        }
    }

    public static DateTimeOffset? NextDue(StoreState state) => state.Set(Kind).All.First?.Created;

    public static string SubjectOf(Document subject) => $"{subject.Scope}/{subject.Key}";

    /// <summary>The document of a job, or of an order for long work. Its name is the request id of the work that made it.</summary>
    public static Document Entry(string kind, Work work, string type, Document subject, JsonObject? payload)
    {
        payload ??= [];
        payload["scope"] = subject.Scope;
        payload["key"] = subject.Key;
        return new Document
        {
            Kind = kind,
            Scope = Document.Global,
            Key = IdSource.Random.Key(),
            TenancyId = subject.TenancyId,
            Parent = SubjectOf(subject),
            Type = type,
            Name = work.RequestId,
            Json = payload.ToUtf8(),
        };
    }
}
