using DisEmulator.Timing;

namespace DisEmulator.Api;

/// <summary>The one way to a handler: decision, validation, handler.</summary>
internal sealed class Dispatcher
{
    private readonly Dictionary<OciService, IService> _services;

    public Dispatcher(params IReadOnlyList<IService> services)
    {
        _services = services.ToDictionary(service => service.Id);
        foreach (var service in services)
        {
            service.Register(Handlers);
        }
    }

    public Handlers Handlers { get; } = new();

    /// <summary>Answers a call from outside. A write is decided inside its transaction, so nothing changes in between.</summary>
    /// <exception cref="ServiceException">The answer is an error.</exception>
    public async ValueTask<Reply> AnswerAsync(Call call)
    {
        try
        {
            return await StageAndRunAsync(call);
        }
        finally
        {
            call.Staged?.Dispose();
        }
    }

    private async ValueTask<Reply> StageAndRunAsync(Call call)
    {
        var handler = Handlers.Plain(call.Operation);
        if (Handlers.Staged(call.Operation) is { } stage)
        {
            Admit(call, isImplemented: true, isPreview: true);
            handler = await stage(call);
        }

        if (call.Operation.Route!.Method is "GET" or "HEAD")
        {
            return Run(call, handler);
        }

        return await call.Cloud.Store.WriteAsync(transaction =>
        {
            call.Transaction = transaction;
            var reply = Run(call, handler);

            // At the instant pace this takes what the call started to its last state, after the answer got the first.
            Agenda.RunDue(call, transaction.Now);
            return reply;
        });
    }

    /// <summary>Answers a call that other work makes, in that work's transaction. If it fails, only its own changes are undone.</summary>
    /// <param name="call">With its transaction set.</param>
    /// <param name="staged">For a staged operation: the part for the transaction.</param>
    /// <exception cref="ServiceException">The answer is an error.</exception>
    public Reply AnswerWithin(Call call, Handler? staged = null) =>
        call.Transaction.Attempt(() => Run(call, staged ?? Handlers.Plain(call.Operation)));

    /// <summary>Takes a call through the gate, and no further.</summary>
    /// <exception cref="ServiceException">It is refused.</exception>
    public void Decide(Call call) => call.Cloud.Gatekeeper.Pass(call, _services[call.Operation.Service], isPreview: false);

    private Reply Run(Call call, Handler? handler)
    {
        Admit(call, handler is not null, isPreview: false);
        var reply = call.IsWriting ? RetryTokens.Once(call, handler!) : handler!(call);
        return reply.Status is null ? reply with { Status = call.Operation.Route!.SuccessStatus } : reply;
    }

    private void Admit(Call call, bool isImplemented, bool isPreview)
    {
        var service = _services.GetValueOrDefault(call.Operation.Service) ?? throw Unbuilt(call);
        if (!call.IsFromScenario)
        {
            call.Cloud.Gatekeeper.Pass(call, service, isPreview);
        }

        if (!isImplemented)
        {
            throw Unbuilt(call);
        }

        call.Validate();
        service.Admit(call);
    }

    private static ServiceException Unbuilt(Call call) => Errors.NotImplemented($"The emulator does not implement {call.Operation.Name}.");
}
