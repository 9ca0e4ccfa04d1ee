using System.Collections.Immutable;
using DisEmulator.Calls;
using DisEmulator.Control.Access;

namespace DisEmulator.Control.Faults;

/// <summary>The faults that wait for calls, oldest first. While there are none, a call pays for one read.</summary>
internal sealed class FaultList
{
    /// <summary>For each scope, so that one tenancy cannot use up the room of all.</summary>
    public const int Capacity = 1_000;

    private readonly Lock _lock = new();
    private volatile ImmutableList<FaultRule> _rules = [];

    public bool IsEmpty => _rules.IsEmpty;

    public IEnumerable<FaultRule> In(ControlScope scope) => _rules.Where(rule => scope.Covers(rule.Scope));

    /// <param name="rule">The fault.</param>
    /// <param name="scope">Of the request that adds it.</param>
    public void Add(FaultRule rule, ControlScope scope)
    {
        lock (_lock)
        {
            _rules = In(scope).Count() < Capacity ? _rules.Add(rule) : throw Errors.LimitExceeded($"At most {Capacity} faults can wait at once. DELETE faults clears them.");
        }
    }

    /// <returns>How many were removed.</returns>
    public int Clear(ControlScope scope)
    {
        lock (_lock)
        {
            var before = _rules.Count;
            _rules = _rules.RemoveAll(rule => scope.Covers(rule.Scope));
            return before - _rules.Count;
        }
    }

    /// <summary>The fault that strikes this call at this stage, which uses up one of its times.</summary>
    public FaultRule? Take(Operation operation, Caller caller, bool isAfter)
    {
        lock (_lock)
        {
            var index = _rules.FindIndex(rule => rule.IsAfter == isAfter && rule.Matches(operation, caller) && Random.Shared.NextDouble() < rule.Probability);
            if (index < 0)
            {
                return null;
            }

            var rule = _rules[index];
            _rules = rule.Times == 1 ? _rules.RemoveAt(index) : _rules.SetItem(index, rule with { Times = rule.Times - 1 });
            return rule;
        }
    }
}
