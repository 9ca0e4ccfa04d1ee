using System.Collections.Concurrent;
using System.Diagnostics;
using DisEmulator.Timing;

namespace DisEmulator.DataIntegration.Runs.Rest;

/// <summary>
/// The calls of REST tasks that use the network. Each is a document until it is answered, and after every commit the calls in flight
/// are made to match the documents. So one is sent only once its run is stored, again after a restart, and no longer after a reset.
/// </summary>
internal sealed class OutsideCalls : IDisposable
{
    private const string Kind = "outsideCall";
    private const string NotStored = "The answer to a REST task's call could not be stored";

    /// <summary>How long after it was sent a call holds up a move of the clock. A test may want one to hang.</summary>
    private static readonly TimeSpan _patience = TimeSpan.FromSeconds(5);

    private readonly Cloud _cloud;
    private readonly RestClient _client;
    private readonly ConcurrentDictionary<string, Flight> _inFlight = new();
    private readonly Lock _lock = new();
    private DocumentSet _seen = DocumentSet.Empty;

    public OutsideCalls(Cloud cloud)
    {
        (_cloud, _client) = (cloud, new RestClient(cloud));
        cloud.Store.Committed += Follow;
    }

    public static DocumentSet In(StoreState state) => state.Set(Kind);

    /// <exception cref="RunFailure">The host is not allowed.</exception>
    public static void Post(Run run, RestRequest request)
    {
        if (Destinations.Obstacle(run.Work.Cloud.Options, request.Url) is { } obstacle)
        {
            throw new RunFailure($"{request.Title} was not sent: {obstacle}");
        }

        run.Work.Transaction.Put(new Document
        {
            Kind = Kind,
            Scope = Document.Global,
            Key = IdSource.Random.Key(),
            TenancyId = run.Document.TenancyId,
            Parent = run.Key,
            Type = run.Document.Scope,
            Json = new JsonObject { ["request"] = request.ToJson(), ["origin"] = RunOrigin.Of(run).AfterCall().ToString() }.ToUtf8(),
        });
    }

    public static void Withdraw(Run run)
    {
        foreach (var call in run.Work.State.Set(Kind).ChildrenOf(run.Key).Where(call => call.Type == run.Document.Scope))
        {
            run.Work.Transaction.Remove(call);
        }
    }

    /// <summary>Sends the calls of this state that are not in flight, and gives up those that it no longer has.</summary>
    public void Follow(StoreState state)
    {
        lock (_lock)
        {
            var calls = state.Set(Kind);
            if (ReferenceEquals(calls, _seen))
            {
                return;
            }

            _seen = calls;
            foreach (var (key, flight) in _inFlight.Where(entry => calls.Find(entry.Key) is null))
            {
                _inFlight.TryRemove(key, out _);
                _ = flight.Withdrawal.CancelAsync();
            }

            foreach (var call in calls.All.Where(call => !_inFlight.ContainsKey(call.Key)))
            {
                var withdrawal = new CancellationTokenSource();
                _inFlight[call.Key] = new Flight(withdrawal, Stopwatch.GetTimestamp(), Task.Run(() => SendAsync(call, withdrawal.Token)));
            }
        }
    }

    /// <summary>Done once a call in flight has been dealt with, or has taken too long. Null if none is worth waiting for.</summary>
    public Task? NextAnswer()
    {
        lock (_lock)
        {
            return _inFlight.Values
                .Select(flight => (flight.Sending, Left: _patience - Stopwatch.GetElapsedTime(flight.Sent)))
                .Where(flight => !flight.Sending.IsCompleted && flight.Left > TimeSpan.Zero)
                .Select(flight => Task.WhenAny(flight.Sending, Task.Delay(flight.Left)))
                .FirstOrDefault();
        }
    }

    public void Dispose()
    {
        _cloud.Store.Committed -= Follow;
        _client.Dispose();
    }

    private async Task SendAsync(Document call, CancellationToken withdrawn)
    {
        using var givenUp = CancellationTokenSource.CreateLinkedTokenSource(withdrawn, _cloud.Stopping);
        try
        {
            var answer = call.Read();
            var request = RestRequest.From(answer["request"]!);
            try
            {
                answer["response"] = (await _client.SendAsync(request, call.Type, answer.Text("origin")!, givenUp.Token)).ToJson();
            }
            catch (Exception e) when (!givenUp.IsCancellationRequested)
            {
                answer["error"] = e is OperationCanceledException
                    ? $"no answer came within {RestClient.TimeoutSeconds} seconds."
                    : e.GetBaseException().Message;
            }

            await StoreAsync(call, answer, givenUp.Token);
        }
        catch (Exception e) when (!givenUp.IsCancellationRequested)
        {
            _cloud.Log.Failure(NotStored, e);
        }
        catch (Exception)
        {
            // The run no longer waits for it, or the emulator is stopping and will send it again.
        }
    }

    // Nothing else would end the run, so the answer is kept until the disk takes it.
    private async Task StoreAsync(Document call, JsonObject answer, CancellationToken givenUp)
    {
        for (var waitMillis = 50; ; waitMillis = Math.Min(waitMillis * 2, 5_000))
        {
            try
            {
                await _cloud.Store.WriteAsync(transaction => Deliver(new Work(_cloud, "") { Transaction = transaction }, call, answer));
                return;
            }
            catch (IOException e)
            {
                _cloud.Log.Failure(NotStored, e);
                await Task.Delay(waitMillis, givenUp);
            }
        }
    }

    private static void Deliver(Work work, Document call, JsonObject answer)
    {
        if (work.State.Set(Kind).Find(call.Key) is not null)
        {
            work.Transaction.Remove(call);
            Run.Find(work, call.Type, call.Parent)?.Plan(RestRun.AnswerJob, payload: answer);
            Agenda.RunDue(work, work.Now);
        }
    }

    private sealed record Flight(CancellationTokenSource Withdrawal, long Sent, Task Sending);
}
