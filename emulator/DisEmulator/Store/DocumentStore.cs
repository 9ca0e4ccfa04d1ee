namespace DisEmulator.Store;

/// <summary>
/// Serves reads from memory and runs writes one after another on a thread of its own. The writes that queued up
/// share one commit, and none is visible or acknowledged before it.
/// </summary>
internal sealed class DocumentStore : IDisposable
{
    private readonly IDocumentFile? _file;
    private readonly TimeProvider _clock;
    private readonly Action<Exception> _report;
    private readonly Thread _writer;
    private readonly object _queueLock = new();
    private List<IPendingWrite> _queue = [];
    private bool _isClosed;
    private volatile StoreState _state;

    /// <param name="file">Null keeps everything in memory. The store disposes it.</param>
    /// <param name="projection">The projection of an empty store.</param>
    /// <param name="clock">Gives each transaction its time.</param>
    /// <param name="report">Told when something fails that no caller waits for.</param>
    public DocumentStore(IDocumentFile? file, IProjection projection, TimeProvider clock, Action<Exception> report)
    {
        (_file, _clock, _report) = (file, clock, report);
        try
        {
            _state = StoreState.Of(file?.Load() ?? [], projection);
        }
        catch
        {
            file?.Dispose();
            throw;
        }

        // LiteDB ties a transaction to its thread, so the writer never awaits.
        _writer = new Thread(WriteUntilClosed) { Name = "store writer", IsBackground = true };
        _writer.Start();
    }

    /// <summary>Raised on the writer's thread after each commit, before its writes are acknowledged.</summary>
    public event Action<StoreState>? Committed;

    private interface IPendingWrite
    {
        /// <summary>Null if the write failed; it then changes nothing.</summary>
        Transaction? Run(StoreState state, DateTimeOffset now);

        void Finish(Exception? commitFailure);
    }

    public StoreState State => _state;

    /// <summary>The latest state and the time, for a read.</summary>
    public Moment Moment => new(_state, _clock.GetUtcNow());

    /// <summary>Runs <paramref name="write"/> against the latest state, with no other write in between.</summary>
    public Task<T> WriteAsync<T>(Func<Transaction, T> write)
    {
        var pending = new PendingWrite<T>(write);
        lock (_queueLock)
        {
            ObjectDisposedException.ThrowIf(_isClosed, this);
            _queue.Add(pending);
            Monitor.Pulse(_queueLock);
        }

        return pending.Task;
    }

    public Task WriteAsync(Action<Transaction> write) => WriteAsync(transaction =>
    {
        write(transaction);
        return true;
    });

    public void Dispose()
    {
        lock (_queueLock)
        {
            _isClosed = true;
            Monitor.Pulse(_queueLock);
        }

        _writer.Join();
        _file?.Dispose();
    }

    private void WriteUntilClosed()
    {
        while (TakeGroup() is { Count: > 0 } group)
        {
            var failure = Commit(group);
            group.ForEach(write => write.Finish(failure));
        }
    }

    private List<IPendingWrite> TakeGroup()
    {
        lock (_queueLock)
        {
            while (_queue.Count == 0 && !_isClosed)
            {
                Monitor.Wait(_queueLock);
            }

            var group = _queue;
            _queue = [];
            return group;
        }
    }

    private IOException? Commit(List<IPendingWrite> group)
    {
        var state = _state;
        List<Transaction> done = [];
        foreach (var write in group)
        {
            if (write.Run(state, _clock.GetUtcNow()) is { } transaction)
            {
                state = transaction.State;
                done.Add(transaction);
            }
        }

        try
        {
            if (done.Exists(transaction => transaction.Changes.Count > 0))
            {
                _file?.Commit(done.SelectMany(transaction => transaction.Changes));
            }
        }
        catch (Exception e)
        {
            return new IOException($"The change could not be stored: {e.Message}", e);
        }

        _state = state;
        foreach (var action in done.SelectMany(transaction => transaction.AfterCommitActions).Append(() => Committed?.Invoke(state)))
        {
            try
            {
                action();
            }
            catch (Exception e)
            {
                _report(e);
            }
        }

        return null;
    }

    private sealed class PendingWrite<T>(Func<Transaction, T> write)
        : TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously), IPendingWrite
    {
        private Transaction? _transaction;
        private T? _result;
        private Exception? _failure;

        public Transaction? Run(StoreState state, DateTimeOffset now)
        {
            try
            {
                var transaction = _transaction = new Transaction(state, now);
                _result = write(transaction);

                // Projected here, so that a failure in it fails this write alone.
                _ = transaction.State;
                return transaction;
            }
            catch (Exception e)
            {
                _failure = e;
                return null;
            }
        }

        // A refusal waits for the commit too: it may rest on an earlier write of the group that is then lost.
        public void Finish(Exception? commitFailure)
        {
            _transaction?.Release();
            if ((commitFailure ?? _failure) is { } failure)
            {
                SetException(failure);
            }
            else
            {
                SetResult(_result!);
            }
        }
    }
}
