using DisEmulator.Calls;
using DisEmulator.Gate;
using DisEmulator.Wire;

namespace DisEmulator.Control.Faults;

/// <summary>Lets faults strike an authenticated call, before its work and after it.</summary>
internal sealed class FaultInjection(FaultList faults, CallRunner calls, CancellationToken stopping)
{
    /// <exception cref="ServiceException">The fault's error, or the work's own.</exception>
    /// <exception cref="DroppedException">The connection is to be closed.</exception>
    public ValueTask<Reply> AnswerAsync(Call call) => faults.IsEmpty ? calls.AnswerAsync(call) : StrikeAroundAsync(call);

    private async ValueTask<Reply> StrikeAroundAsync(Call call)
    {
        await StrikeAsync(call, isAfter: false);
        var reply = await calls.AnswerAsync(call);
        try
        {
            await StrikeAsync(call, isAfter: true);
            return reply;
        }
        catch
        {
            await (reply.Content?.DisposeAsync() ?? default);
            throw;
        }
    }

    private async Task StrikeAsync(Call call, bool isAfter)
    {
        if (faults.Take(call.Operation, call.Caller, isAfter) is not { } fault)
        {
            return;
        }

        // A server that stops ends the wait early and answers, so that no fault holds up the stop.
        using var interrupted = CancellationTokenSource.CreateLinkedTokenSource(call.Aborted, stopping);
        await Task.Delay(fault.Delay, interrupted.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (fault.Drops)
        {
            throw new DroppedException();
        }

        if (fault.Error() is { } error)
        {
            throw error;
        }
    }
}

/// <summary>A fault closes the connection in place of an answer.</summary>
internal sealed class DroppedException : Exception;
