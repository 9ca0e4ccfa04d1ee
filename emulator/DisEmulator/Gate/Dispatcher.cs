using DisEmulator.Calls;
using DisEmulator.Calls.Jobs;
using DisEmulator.Calls.Paging;
using DisEmulator.Wire;

namespace DisEmulator.Gate;

/// <summary>The one way to a handler: decision, validation, handler. A call brings the state or the transaction that it runs in.</summary>
/// <param name="onJobFailure">See <see cref="JobRunner"/>.</param>
internal sealed class Dispatcher(Action<string, Exception> onJobFailure)
{
    private readonly Dictionary<OciService, IService> _services = [];
    private readonly PinnedOrders _pinnedOrders = new();

    public Handlers Handlers { get; } = new();

    public JobRunner Jobs => field ??= new JobRunner(Handlers, onJobFailure);

    public void Add(IService service)
    {
        _services.Add(service.Id, service);
        service.Register(Handlers);
    }

    /// <param name="call">The call.</param>
    /// <param name="staged">For a staged operation: the part for the transaction.</param>
    /// <exception cref="ServiceException">The answer is an error.</exception>
    public Reply Answer(Call call, Handler? staged = null)
    {
        Decide(call);
        return Handle(call, staged ?? Handlers.Plain(call.Operation));
    }

    /// <summary>Answers a call that other work makes, in that work's transaction. If it fails, only its own changes are undone.</summary>
    /// <inheritdoc cref="Answer"/>
    public Reply AnswerWithin(Call call, Handler? staged = null) => call.Transaction.Attempt(() => Answer(call, staged));

    /// <summary>Validates and handles a call that a scenario or a lab makes to build its world. No request leads here.</summary>
    /// <exception cref="ServiceException">The answer is an error.</exception>
    public Reply ApplyUndecided(Call call) => call.Transaction.Attempt(() => Handle(call, Handlers.Plain(call.Operation)));

    /// <summary>Takes a call through the gate, and no further.</summary>
    /// <exception cref="ServiceException">It is refused.</exception>
    public void Decide(Call call) => Gatekeeper.Pass(call, ServiceOf(call), isPreview: false);

    /// <summary>Does the slow part of a staged operation, if the call is allowed now. It is decided again with the part that this returns.</summary>
    /// <returns>Null for any other operation.</returns>
    public Task<Handler>? Stage(Call call)
    {
        if (Handlers.Staged(call.Operation) is not { } stage)
        {
            return null;
        }

        Gatekeeper.Pass(call, ServiceOf(call), isPreview: true);
        Admit(call);
        return stage(call);
    }

    private static ServiceException Unbuilt(Call call) => Errors.NotImplemented($"The emulator does not implement {call.Operation.Name}.");

    private IService ServiceOf(Call call) => _services.GetValueOrDefault(call.Operation.Service) ?? throw Unbuilt(call);

    private Reply Handle(Call call, Handler? handler)
    {
        if (handler is null)
        {
            throw Unbuilt(call);
        }

        Admit(call);
        call.PinnedOrders = _pinnedOrders;
        var reply = call.IsWriting ? RetryTokens.Once(call, handler) : handler(call);
        return reply.Status is null ? reply with { Status = call.Operation.Route!.SuccessStatus } : reply;
    }

    private void Admit(Call call)
    {
        call.Validate();
        ServiceOf(call).Admit(call);
    }
}
