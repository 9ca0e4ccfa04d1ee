using System.Collections.Immutable;
using DisEmulator.Store;

namespace DisEmulator.Calls.Jobs;

/// <summary>Does the long work that is ordered. After every commit, the work in flight is made to match the stored orders.</summary>
internal sealed class LongWorkRunner : IDisposable
{
    private static readonly TimeSpan _timeToStop = TimeSpan.FromSeconds(5);

    private readonly DocumentStore _store;
    private readonly Handlers _handlers;
    private readonly JobRunner _jobs;
    private readonly Actor _actor;
    private readonly CancellationToken _stopping;
    private readonly Lock _lock = new();
    private volatile ImmutableDictionary<string, Flight> _flights = ImmutableDictionary<string, Flight>.Empty;
    private DocumentSet _seen = DocumentSet.Empty;
    private Task _withdrawn = Task.CompletedTask;

    public LongWorkRunner(DocumentStore store, Handlers handlers, JobRunner jobs, Actor actor, CancellationToken stopping)
    {
        (_store, _handlers, _jobs, _actor, _stopping) = (store, handlers, jobs, actor, stopping);
        store.Committed += Follow;
    }

    public bool IsIdle => _flights.IsEmpty;

    /// <summary>Begins the orders of this state that are not in flight, and gives up those that it no longer has.</summary>
    public void Follow(StoreState state)
    {
        lock (_lock)
        {
            var orders = LongWork.Orders(state);
            if (ReferenceEquals(orders, _seen))
            {
                return;
            }

            _seen = orders;
            var flights = _flights;
            foreach (var (key, flight) in flights.Where(entry => orders.Find(entry.Key) is null))
            {
                flights = flights.Remove(key);
                _withdrawn = _withdrawn.IsCompleted ? flight.Withdraw() : Task.WhenAll(_withdrawn, flight.Withdraw());
            }

            foreach (var order in orders.All.Where(order => !flights.ContainsKey(order.Key)))
            {
                var worker = _handlers.LongWorker(order.Type);
                flights = flights.Add(order.Key, new Flight(order, worker.Patience, flight => FlyAsync(flight, worker), _stopping));
            }

            _flights = flights;
        }
    }

    /// <summary>Returns once no work in flight is worth waiting for, also none that the ended work led to.</summary>
    /// <param name="patienceFor">How long to wait for an order, counted from its start.</param>
    /// <param name="cancellation">Ends the wait, and not the work.</param>
    public async Task WaitAsync(Func<Document, Patience, TimeSpan> patienceFor, CancellationToken cancellation)
    {
        while (_flights.Values.Select(flight => flight.EndWithin(patienceFor(flight.Order, flight.Patience))).FirstOrDefault(end => end is not null) is { } next)
        {
            await next.WaitAsync(cancellation);
        }
    }

    /// <summary>For a start or a loaded snapshot: waits for the work that was under way as its own call would have.</summary>
    public Task WaitForResumedAsync(CancellationToken cancellation) =>
        _actor.Pace == Pace.Instant ? WaitAsync((_, patience) => patience.Answer, cancellation) : Task.CompletedTask;

    /// <summary>Call it once the emulator is stopping. The orders stay stored.</summary>
    public void Dispose()
    {
        _store.Committed -= Follow;
        Task.WhenAll([_withdrawn, .. _flights.Values.Select(flight => flight.Withdraw())]).Wait(_timeToStop);
    }

    private async Task FlyAsync(Flight flight, ILongWorker worker)
    {
        var order = flight.Order;
        try
        {
            for (var (attempt, isDone) = (1, false); !isDone; attempt++)
            {
                var completion = await worker.WorkAsync(new Work(_actor, order.Name) { Moment = _store.Moment }, order.Read(), attempt, flight.Withdrawn);
                try
                {
                    isDone = await StoreAsync(flight, completion.Commit);
                }
                finally
                {
                    completion.Release?.Invoke();
                }
            }
        }
        catch (Exception e) when (!flight.Withdrawn.IsCancellationRequested)
        {
            // Dropped as a job is, since it would fail again after every restart.
            _actor.Log.Failure($"The job {order.Type} failed", e);
            await StoreAsync(flight, _ => true);
        }
    }

    // Nothing else would end what waits for the work, so the result is kept until the disk takes it.
    private async Task<bool> StoreAsync(Flight flight, Func<Work, bool> commit)
    {
        for (var waitMillis = 50; ; waitMillis = Math.Min(waitMillis * 2, 5_000))
        {
            try
            {
                flight.Withdrawn.ThrowIfCancellationRequested();
                return await _store.WriteAsync(transaction => Complete(new Work(_actor, flight.Order.Name) { Transaction = transaction }, flight, commit));
            }
            catch (IOException e)
            {
                _actor.Log.Failure($"The result of {flight.Order.Type} could not be stored", e);
                flight.ReleaseWaiters();
                await Task.Delay(waitMillis, flight.Withdrawn);
            }
        }
    }

    /// <returns>False if the work must be done again.</returns>
    private bool Complete(Work work, Flight flight, Func<Work, bool> commit)
    {
        // A snapshot may have brought the same order back, which then has a flight of its own.
        if (flight.Withdrawn.IsCancellationRequested || LongWork.Orders(work.State).Find(flight.Order.Key) is not { } order)
        {
            return true;
        }

        if (!commit(work))
        {
            return false;
        }

        LongWork.Close(work, order);
        _jobs.RunDue(work, work.Now);
        return true;
    }
}
