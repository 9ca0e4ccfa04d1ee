using DisEmulator.Identity;

namespace DisEmulator.Api;

/// <summary>What a call and a background job have in common: the cloud, a state and, for a write, the transaction.</summary>
internal class Work(Cloud cloud, string requestId)
{
    private StoreState? _snapshot;
    private Transaction? _transaction;

    public Cloud Cloud => cloud;

    /// <summary>The <c>opc-request-id</c> of the call that set this work going. Its decisions are logged under it.</summary>
    public string RequestId => requestId;

    /// <summary>A scenario is being applied: nothing takes time, and no decision is logged.</summary>
    public bool IsSeeding { get; init; }

    /// <summary>Someone looks around in the console. It is decided and logged, but is no need that <c>suggest</c> should meet.</summary>
    public bool IsBrowsing { get; init; }

    /// <summary>For a job: the time that the agenda is catching up to, which is later than now while the clock is moved.</summary>
    public DateTimeOffset DueUntil { get; init; }

    public Transaction Transaction
    {
        get => _transaction ?? throw new InvalidOperationException("A read cannot change the store.");
        set => _transaction = value;
    }

    public bool IsWriting => _transaction is not null;

    /// <inheritdoc cref="Transaction.Witness"/>
    public ICollection<Gate.DecisionRecord>? Witness => _transaction?.Witness;

    /// <summary>A read sees one instant from start to end; a write also sees its own changes.</summary>
    public StoreState State => _transaction?.State ?? (_snapshot ??= cloud.Store.State);

    public AccessDirectory Directory => AccessDirectory.Of(State);

    public DateTimeOffset Now => _transaction?.Now ?? cloud.Clock.GetUtcNow();

    /// <summary>How long a state lasts at this pace, given how long it lasts at the realistic one.</summary>
    public TimeSpan Paced(TimeSpan realistic) => IsSeeding || cloud.Options.Pace == Pace.Instant ? TimeSpan.Zero : realistic;
}
