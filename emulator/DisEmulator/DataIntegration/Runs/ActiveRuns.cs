using DisEmulator.Calls;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Runs;

/// <summary>
/// An entry for each unfinished run of a workspace, so that nothing scans the finished ones. An entry's parent is its task, its
/// identifier its task schedule, and its name its place at the workspace's four slots: all three are indexed.
/// </summary>
internal static class ActiveRuns
{
    public const string Kind = "activeRun";
    public const int Slots = 4;

    private const string Holding = "holding";
    private const string Waiting = "waiting";

    public static bool Any(StoreState state, Document workspace) => Entries(state, workspace).Count > 0;

    public static bool OfTask(StoreState state, Place place, string taskKey) =>
        Entries(state, place.Workspace).ChildrenOf(Within(place, taskKey)).Count > 0;

    public static bool OfSchedule(StoreState state, Place place, string taskScheduleKey) =>
        Entries(state, place.Workspace).WithIdentifier(Within(place, taskScheduleKey)).Count > 0;

    /// <summary>Those of a workspace or of one application, oldest first. Each is read when it is reached.</summary>
    public static IEnumerable<Run> In(Work work, Place place) => Entries(work.State, place.Workspace).All
        .Where(entry => place.Application is null || entry.Type == place.ApplicationScope)
        .Select(entry => Run.Find(work, entry.Type, entry.Key))
        .OfType<Run>();

    public static void Add(Run run) => run.Work.Transaction.Put(new Document
    {
        Kind = Kind,
        Scope = run.Place.Workspace.Key,
        Key = run.Key,
        TenancyId = run.Document.TenancyId,
        Parent = Within(run.Place, run.TaskKey),
        Identifier = run.Json.Text("taskSchedule", "key") is { } schedule ? Within(run.Place, schedule) : "",
        Type = run.Document.Scope,
        Json = "{}"u8.ToArray(),
    });

    /// <summary>Gives the run a slot, or else a place in the queue.</summary>
    public static bool TakeSlot(Run run)
    {
        var entries = Entries(run.Work.State, run.Place.Workspace);
        var entry = entries.Find(run.Key)!;
        var gets = entry.Name == Holding || entries.Named(Holding).Count < Slots;
        run.Work.Transaction.Put(entry with { Name = gets ? Holding : Waiting });
        return gets;
    }

    /// <summary>Takes a run out of the queue, which it will not start from any more.</summary>
    public static void LeaveQueue(Run run)
    {
        if (Entries(run.Work.State, run.Place.Workspace).Find(run.Key) is { Name: Waiting } entry)
        {
            run.Work.Transaction.Put(entry with { Name = "" });
        }
    }

    /// <returns>The run that has waited longest, if it now has this one's slot.</returns>
    public static Run? Remove(Run run)
    {
        var entries = Entries(run.Work.State, run.Place.Workspace);
        var entry = entries.Find(run.Key)!;
        run.Work.Transaction.Remove(entry);
        if (entry.Name != Holding || entries.Named(Waiting).First is not { } next)
        {
            return null;
        }

        run.Work.Transaction.Put(next with { Name = Holding });
        return Run.Find(run.Work, next.Type, next.Key);
    }

    private static DocumentSet Entries(StoreState state, Document workspace) => state.Set(Kind, workspace.Key);

    private static string Within(Place place, string key) => $"{place.Application!.Key}/{key}";
}
