using System.Threading.Channels;
using DisEmulator.Calls;
using DisEmulator.Gate;
using DisEmulator.Wire;

namespace DisEmulator.Control;

/// <summary>Sends decisions as server-sent events, until the reader leaves or the server stops.</summary>
internal static class DecisionStream
{
    /// <summary>A reader that falls further behind misses the oldest, and never slows a call.</summary>
    private const int Backlog = 1_000;

    /// <summary>Proxies close a connection that stays silent.</summary>
    private static readonly TimeSpan _longestSilence = TimeSpan.FromSeconds(15);

    public static async Task<Reply> SendAsync(ControlRequest request, DecisionLog decisions, Func<DecisionRecord, bool> isWanted, CancellationToken stopping)
    {
        var response = request.Http.Response;
        var queue = Channel.CreateBounded<Func<byte[]>>(new BoundedChannelOptions(Backlog) { FullMode = BoundedChannelFullMode.DropOldest });
        void Offer(DecisionRecord record) => _ = isWanted(record) && queue.Writer.TryWrite(() => [.. "data: "u8, .. DecisionJson.Of(record, request).ToUtf8(), .. "\n\n"u8]);
        void Withdraw(List<DecisionRecord> records) => _ = records.Any(isWanted) && queue.Writer.TryWrite(() => [.. ": removed\n\n"u8]);

        using var end = CancellationTokenSource.CreateLinkedTokenSource(request.Aborted, stopping);
        (response.ContentType, response.Headers.XContentTypeOptions) = ("text/event-stream", "nosniff");
        decisions.Added += Offer;
        decisions.Removed += Withdraw;

        // The first beat comes at once, and tells the reader that no later decision will be missed.
        await using var heart = new Timer(_ => queue.Writer.TryWrite(() => [.. ":\n\n"u8]), null, TimeSpan.Zero, _longestSilence);
        try
        {
            await foreach (var message in queue.Reader.ReadAllAsync(end.Token))
            {
                await response.Body.WriteAsync(message(), end.Token);
            }
        }
        catch (OperationCanceledException)
        {
            // The only way that a stream ends.
        }
        finally
        {
            decisions.Added -= Offer;
            decisions.Removed -= Withdraw;
        }

        return Reply.Empty;
    }
}
