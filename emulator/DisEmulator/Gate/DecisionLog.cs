namespace DisEmulator.Gate;

/// <summary>The latest decisions. Refusals are kept apart, so that a flood of allowed calls never pushes one out.</summary>
internal sealed class DecisionLog
{
    /// <summary>For allowed calls, and again for refused ones.</summary>
    public const int Capacity = 2_000;

    private readonly Queue<(long Number, DecisionRecord Record)> _allowed = new();
    private readonly Queue<(long Number, DecisionRecord Record)> _refused = new();
    private readonly Lock _lock = new();
    private long _count;

    /// <summary>Raised on the deciding thread, so a listener must not block.</summary>
    public event Action<DecisionRecord>? Added;

    /// <summary>Raised with what a reset or the like took out of the log.</summary>
    public event Action<List<DecisionRecord>>? Removed;

    public void Add(DecisionRecord record)
    {
        var queue = record.IsAllowed ? _allowed : _refused;
        lock (_lock)
        {
            if (queue.Count == Capacity)
            {
                queue.Dequeue();
            }

            queue.Enqueue((++_count, record));
        }

        Added?.Invoke(record);
    }

    /// <summary>The record of an answered call. A 401, or a 404 that no policy caused, is as silent as a refusal, so it is kept too.</summary>
    /// <param name="decided">The gate's decision, if the call got that far.</param>
    /// <param name="error">The answer, if it is an error.</param>
    /// <param name="undecided">Makes the record of a call that did not.</param>
    public DecisionRecord Complete(DecisionRecord? decided, ServiceException? error, Func<DecisionRecord> undecided)
    {
        var record = decided ?? undecided();
        record.Failure ??= error is { Status: 401 or 404 } ? error.Cause : null;
        if (decided is null && record.Failure is not null)
        {
            Add(record);
        }

        return record;
    }

    public IReadOnlyList<DecisionRecord> NewestFirst()
    {
        (long Number, DecisionRecord Record)[] all;
        lock (_lock)
        {
            all = [.. _allowed, .. _refused];
        }

        return [.. all.OrderByDescending(entry => entry.Number).Select(entry => entry.Record)];
    }

    public void RemoveWhere(Func<DecisionRecord, bool> isRemoved)
    {
        List<DecisionRecord> removed = [];
        lock (_lock)
        {
            foreach (var queue in new[] { _allowed, _refused })
            {
                var byFate = queue.ToLookup(entry => isRemoved(entry.Record));
                queue.Clear();
                byFate[false].ToList().ForEach(queue.Enqueue);
                removed.AddRange(byFate[true].Select(entry => entry.Record));
            }
        }

        Removed?.Invoke(removed);
    }
}
