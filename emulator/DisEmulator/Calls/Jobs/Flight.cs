using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using DisEmulator.Store;

namespace DisEmulator.Calls.Jobs;

/// <summary>One order of long work while it is being done.</summary>
[SuppressMessage("Design", "CA1001", Justification = "Its source has no timer and no wait handle, and is cancelled from other threads until the end.")]
internal sealed class Flight
{
    private readonly CancellationTokenSource _withdrawal = new();
    private readonly TaskCompletionSource _awaited = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly long _began = Stopwatch.GetTimestamp();
    private readonly Task _flying;

    public Flight(Document order, Patience patience, Func<Flight, Task> fly, CancellationToken stopping)
    {
        (Order, Patience) = (order, patience);
        _flying = Task.Run(
            async () =>
            {
                await using var stop = stopping.Register(() => _ = _withdrawal.CancelAsync());

                // What escapes is a withdrawal, or a store that has closed.
                await fly(this).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                ReleaseWaiters();
            },
            CancellationToken.None);
    }

    public Document Order { get; }

    public Patience Patience { get; }

    public CancellationToken Withdrawn => _withdrawal.Token;

    /// <summary>Gives the work up. The task ends when its thread has noticed.</summary>
    public Task Withdraw()
    {
        _ = _withdrawal.CancelAsync();
        return _flying;
    }

    public void ReleaseWaiters() => _awaited.TrySetResult();

    /// <summary>Ends with the work, or when it has lasted so long. Null if either is so already.</summary>
    public Task? EndWithin(TimeSpan patience) => _awaited.Task.IsCompleted ? null
        : patience == Patience.ToTheEnd ? _awaited.Task
        : patience - Stopwatch.GetElapsedTime(_began) is { Ticks: > 0 } left ? Task.WhenAny(_awaited.Task, Task.Delay(left))
        : null;
}
