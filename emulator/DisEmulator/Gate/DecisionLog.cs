using DisEmulator.Calls;

namespace DisEmulator.Gate;

/// <summary>The latest decisions. Refusals are kept apart, so that a flood of allowed calls never pushes one out.</summary>
internal sealed class DecisionLog : IDecisionSink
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
