using System.Net;
using DisEmulator.Calls;
using DisEmulator.Calls.Jobs;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Runs.Rest;

/// <summary>The calls of REST tasks that use the network, as long work.</summary>
internal sealed class OutsideCalls(RestClient client, IReadOnlyList<DnsEndPoint> allowedHosts, Uri? upstream) : ILongWorker
{
    public const string Type = "run.rest.call";

    // A test may want a call to hang, so only the clock waits, and not for long.
    public Patience Patience { get; } = new(Answer: TimeSpan.Zero, Read: TimeSpan.Zero, Clock: TimeSpan.FromSeconds(5));

    public bool HasUpstream => upstream is not null;

    /// <exception cref="RunFailure">The host is not allowed.</exception>
    public void Order(Run run, RestRequest request)
    {
        try
        {
            if (Destinations.Through(allowedHosts, upstream, request.Url) != request.Url)
            {
                run.Note($"{request.Title} goes to the upstream. No policy is checked for it.");
                run.Save();
            }
        }
        catch (RunFailure obstacle)
        {
            throw new RunFailure($"{request.Title} was not sent: {obstacle.Message}");
        }

        LongWork.Order(run.Work, Type, run.Document, new() { ["request"] = request.ToJson(), ["origin"] = RunOrigin.Of(run).AfterCall().ToString() });
    }

    public async Task<Completion> WorkAsync(Work work, JsonObject order, int attempt, CancellationToken withdrawn)
    {
        var (request, scope, runKey) = (RestRequest.From(order["request"]!), order.Text("scope"), order.Text("key"));
        try
        {
            // Checked again, since a stored call may meet other flags after a restart.
            var address = Destinations.Through(allowedHosts, upstream, request.Url);
            var signer = request.SignedAs is null ? null
                : RestRun.SignerOf(Place.Find(work.State, scope) ?? throw new RunFailure("its application no longer exists."), request);
            order["response"] = (await client.SendAsync(request, address, signer, order.Text("origin")!, withdrawn)).ToJson();
        }
        catch (Exception e) when (!withdrawn.IsCancellationRequested)
        {
            order["error"] = e is OperationCanceledException ? $"no answer came within {RestClient.TimeoutSeconds} seconds." : e.GetBaseException().Message;
        }

        return new Completion(writer =>
        {
            Run.Find(writer, scope, runKey)?.Plan(RestRun.AnswerJob, payload: order);
            return true;
        });
    }
}
