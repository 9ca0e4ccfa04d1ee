using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Calls.Jobs;

/// <summary>
/// Orders for work that is too slow for the store's writer. An order is a document, so the work begins only once what asked for it is
/// stored, begins again after a restart, and is given up when a reset takes the order away.
/// </summary>
internal static class LongWork
{
    public const string Kind = "longWork";

    public static DocumentSet Orders(StoreState state) => state.Set(Kind);

    /// <param name="work">The work that orders it.</param>
    /// <param name="type">As registered with <see cref="Handlers.AddLongWork"/>.</param>
    /// <param name="subject">What it is about.</param>
    /// <param name="payload">What the worker gets; <c>scope</c> and <c>key</c> of the subject are added.</param>
    public static void Order(Work work, string type, Document subject, JsonObject? payload = null) =>
        work.Transaction.Put(Agenda.Entry(Kind, work, type, subject, payload));

    /// <summary>Gives up the work that was ordered for a subject. Nothing of it is committed.</summary>
    public static void Withdraw(Work work, Document subject)
    {
        foreach (var order in Orders(work.State).ChildrenOf(Agenda.SubjectOf(subject)))
        {
            Close(work, order);
        }
    }

    /// <summary>Has a subject's jobs of one type brought forward when the order is closed.</summary>
    public static void WakeAfter(Work work, Document order, Document subject, string jobType)
    {
        var sleepers = order.ReadHidden();
        sleepers[Agenda.SubjectOf(subject)] = jobType;
        work.Transaction.Put(order with { Hidden = sleepers.ToUtf8() });
    }

    /// <summary>Removes an order that is done or given up.</summary>
    public static void Close(Work work, Document order)
    {
        work.Transaction.Remove(order);
        foreach (var (subject, jobType) in order.ReadHidden().TextMap())
        {
            Agenda.BringForward(work, subject, jobType);
        }
    }
}
