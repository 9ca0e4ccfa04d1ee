using System.Diagnostics.CodeAnalysis;
using DisEmulator.Calls;
using DisEmulator.Calls.Jobs;
using DisEmulator.ObjectStorage;
using DisEmulator.Rows.Engine;
using DisEmulator.Rows.Flows;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Runs.Data;

/// <summary>
/// Moves the rows of runs, as long work. A run decides and reads in one state of the store. Its targets and its end are committed
/// together, if the policies and the targets are still as it saw them; otherwise it is done again.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "Its semaphore has no wait handle, and a withdrawn run may release it after the end.")]
internal sealed class RowRuns(DocumentStore store, ObjectBodies bodies, RowEngine engine, RowMode mode) : ILongWorker
{
    /// <summary>The job that orders the work, and the work's own type.</summary>
    public const string Job = "run.rows";

    private const int MostAtOnce = 4;
    private const int MostAttempts = 100;

    private readonly SemaphoreSlim _places = new(MostAtOnce);

    public Patience Patience { get; } = new(Answer: TimeSpan.FromSeconds(2), Read: TimeSpan.FromSeconds(10), Clock: Patience.ToTheEnd);

    public RowMode Mode => mode;

    public void Register(Handlers handlers) => handlers.AddLongWork(Job, this);

    /// <summary>The end of a run whose rows are turned off, or for which the emulator lacks something.</summary>
    public RunResult MovesNothing(Run run, string? lack) =>
        DataRun.MovesNothing(run, mode == RowMode.Off ? "the emulator runs with --rows off" : lack!, mode == RowMode.Strict);

    public static void Order(Run run) => LongWork.Order(run.Work, Job, run.Document);

    public async Task<Completion> WorkAsync(Work work, JsonObject order, int attempt, CancellationToken withdrawn)
    {
        await _places.WaitAsync(withdrawn);
        try
        {
            // A thread of its own, since the pool's few threads answer the calls.
            return await Task.Factory.StartNew(() => Attempt(work, order, attempt, withdrawn), withdrawn, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
        finally
        {
            _places.Release();
        }
    }

    private Completion Attempt(Work work, JsonObject order, int attempt, CancellationToken withdrawn)
    {
        // The state is taken after the wait for a place, and after its bodies are safe from collection.
        using var hold = bodies.Blobs.Hold();
        var (moment, changes) = (store.Moment, new TargetChanges(bodies.Blobs));
        var reads = new ReadSet(moment.State, withdrawn);
        var refusals = new NotedRefusals(work.Actor.Decisions);
        Run? Read(StoreState state) =>
            Run.Find(new Work(work.Actor with { Decisions = refusals }, work.RequestId) { Transaction = new Transaction(state, moment.Now) }, order.Text("scope"), order.Text("key"));

        if (Read(moment.State with { Reads = reads }) is not { } run)
        {
            return new Completion(_ => true);
        }

        RunResult result;
        try
        {
            result = DataRun.Attempt(run, () => attempt <= MostAttempts
                ? Move(run, Read(moment.State)!, changes, withdrawn)
                : throw new RunFailure($"Its targets or the policies changed under it {MostAttempts} times in a row, so the emulator gave up."));
        }
        catch (Exception e) when (!withdrawn.IsCancellationRequested)
        {
            work.Log.Failure($"The run {run.Document.Name} failed", e);
            result = RunResult.Failed(e is IOException ? $"The emulator could not use its disk: {e.Message}" : "The emulator failed; its log has the cause.");
        }
        catch
        {
            changes.Dispose();
            throw;
        }

        RunRefusals.Add(run, refusals);
        return new Completion(
            writer => (attempt > MostAttempts || reads.HoldsIn(writer.State)) && Commit(Run.Find(writer, run.Document.Scope, run.Key), run, result, changes),
            changes.Dispose);
    }

    // A source that changes after it was read is no reason to begin again, so its reads are not noted, unless the run writes there too.
    private RunResult Move(Run run, Run forSources, TargetChanges changes, CancellationToken withdrawn)
    {
        var task = run.Read(run.TaskKey) ?? throw new RunFailure("The task is no longer published in the application.");
        try
        {
            var reached = DataRun.Reach(run, task, RunStart.FlowOf(run, task), forSources);
            if (reached.Lack is not null || mode == RowMode.Off)
            {
                return MovesNothing(run, reached.Lack);
            }

            try
            {
                return new RowMove(run, forSources.Work, bodies, changes).Move(reached.Loads, engine, mayTrust: true, withdrawn);
            }
            catch (IrregularFileException)
            {
                return new RowMove(run, forSources.Work, bodies, changes).Move(reached.Loads, engine, mayTrust: false, withdrawn);
            }
        }
        catch (Exception e) when (e is FlowException { IsUnsupported: true } or RowsException { IsUnsupported: true })
        {
            return MovesNothing(run, e.Message.TrimEnd('.'));
        }
    }

    private static bool Commit(Run? stored, Run worked, RunResult result, TargetChanges changes)
    {
        if (stored is null)
        {
            return true;
        }

        stored.Hidden.CopyFrom(worked.Hidden, "log", RunReport.Member, RunRefusals.Member);
        if (result.Status == RunStatus.Success)
        {
            result = DataRun.Attempt(stored, () => stored.Work.Transaction.Attempt(() =>
            {
                changes.Apply(stored.Work);
                return result;
            }));
        }

        stored.Save();
        stored.Plan(RunEnd.Job, payload: result.ToJson());
        return true;
    }
}
