using DisEmulator.Calls;
using DisEmulator.Calls.Jobs;
using DisEmulator.Calls.Paging;
using DisEmulator.Wire;

namespace DisEmulator.Gate;

/// <summary>The one way to a handler: decision, validation, handler. A call brings the state or the transaction that it runs in.</summary>
/// <param name="readTagChange">Applies to every operation that takes defined tags, so that no handler can forget them.</param>
/// <param name="onJobFailure">See <see cref="JobRunner"/>.</param>
internal sealed class Dispatcher(ReadTagChange readTagChange, Action<string, Exception> onJobFailure)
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
        var tags = Pass(call);
        return Handle(call, staged ?? Handlers.Plain(call.Operation), tags);
    }

    /// <summary>Answers a call that other work makes, in that work's transaction. If it fails, only its own changes are undone.</summary>
    /// <inheritdoc cref="Answer"/>
    public Reply AnswerWithin(Call call, Handler? staged = null) => call.Transaction.Attempt(() => Answer(call, staged));

    /// <summary>Validates and handles a call that a scenario or a lab makes to build its world. No request leads here.</summary>
    /// <exception cref="ServiceException">The answer is an error.</exception>
    public Reply ApplyUndecided(Call call) => call.Transaction.Attempt(() => Handle(call, Handlers.Plain(call.Operation)));

    /// <summary>Takes a call through the gate, and no further.</summary>
    /// <exception cref="ServiceException">It is refused.</exception>
    public void Decide(Call call) => Pass(call);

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

    // The tags are applied after a retry token has compared the body, since a tag's value can hold the time.
    private static Handler WithTags(ITagChange tags, Handler handler) => call =>
    {
        tags.Apply();
        return handler(call);
    };

    private IService ServiceOf(Call call) => _services.GetValueOrDefault(call.Operation.Service) ?? throw Unbuilt(call);

    private ITagChange? Pass(Call call)
    {
        var service = ServiceOf(call);
        var own = Gatekeeper.Pass(call, service, isPreview: false);
        if (!call.HasBody || call.Contract.Body is not { } body || !body.HasMember("definedTags"))
        {
            return null;
        }

        var tags = call.Operation.Name.StartsWith("Create", StringComparison.Ordinal)
            ? readTagChange(call, body.HasMember("compartmentId") && call.Body.Text("compartmentId") is { Length: > 0 } named ? named : own.CompartmentId, null)
            : service.Tagged(call) is { } stored ? readTagChange(call, own.CompartmentId, stored) : null;
        foreach (var target in tags?.Targets() ?? [])
        {
            Gatekeeper.Pass(call, service, target, isPreview: false);
        }

        return tags;
    }

    private Reply Handle(Call call, Handler? handler, ITagChange? tags = null)
    {
        if (handler is null)
        {
            throw Unbuilt(call);
        }

        Admit(call);
        call.PinnedOrders = _pinnedOrders;
        var reply = call.IsWriting ? RetryTokens.Once(call, tags is null ? handler : WithTags(tags, handler)) : handler(call);
        return reply.Status is null ? reply with { Status = call.Operation.Route!.SuccessStatus } : reply;
    }

    private void Admit(Call call)
    {
        call.Validate();
        ServiceOf(call).Admit(call);
    }
}
