using DisEmulator.Store;

namespace DisEmulator.Calls;

/// <summary>What a call and a job have in common: whose work it is, and the state that it reads or the transaction that it writes.</summary>
internal class Work(Actor actor, string requestId)
{
    private Moment? _moment;
    private Transaction? _transaction;

    public Actor Actor => actor;

    /// <summary>The <c>opc-request-id</c> of the call that set this work going. Its decisions are logged under it.</summary>
    public string RequestId => requestId;

    /// <summary>For a job: the time that the agenda is catching up to, which is later than now while the clock is moved.</summary>
    public DateTimeOffset DueUntil { get; init; }

    /// <summary>What it reads while it has no transaction.</summary>
    public Moment Moment
    {
        get => _moment ?? throw new InvalidOperationException("The work has been given no state.");
        set => _moment = value;
    }

    public Transaction Transaction
    {
        get => _transaction ?? throw new InvalidOperationException("A read cannot change the store.");
        set => _transaction = value;
    }

    public bool IsWriting => _transaction is not null;

    /// <summary>A read sees one instant from start to end; a write also sees its own changes.</summary>
    public StoreState State => _transaction?.State ?? Moment.State;

    public AccessDirectory Directory => AccessDirectory.Of(State);

    public DateTimeOffset Now => _transaction?.Now ?? Moment.Now;

    public ServerLog Log => actor.Log;

    /// <summary>How long a state lasts at this pace, given how long it lasts at the realistic one.</summary>
    public TimeSpan Paced(TimeSpan realistic) => actor.Pace == Pace.Instant ? TimeSpan.Zero : realistic;
}
