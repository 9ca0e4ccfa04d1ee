using DisEmulator.Calls;
using DisEmulator.Gate;
using DisEmulator.Identity;
using DisEmulator.SeedData;
using DisEmulator.Seeding;
using DisEmulator.Store;

namespace DisEmulator.Training.Checking;

/// <summary>
/// A lab's starting state, made anew outside the store, in which its checks are tried. Nothing done here is committed or
/// logged, and no deleted workspace, scripted outcome or waiting run of the sandbox can sway a verdict.
/// </summary>
internal sealed class Rehearsal : IDisposable
{
    /// <summary>All that decides who may do what, apart from the tenancy itself.</summary>
    private static readonly string[] _identityKinds =
    [
        IdentityKinds.Compartment, IdentityKinds.User, IdentityKinds.Group, IdentityKinds.Membership,
        IdentityKinds.DynamicGroup, IdentityKinds.NetworkSource, IdentityKinds.Policy,
    ];

    private readonly Dispatcher _dispatcher;
    private readonly DateTimeOffset _now;
    private readonly ServerLog _log;
    private readonly Lab _lab;
    private readonly List<Transaction> _transactions = [];
    private readonly StoreState _start;

    public Rehearsal(Dispatcher dispatcher, TenancySeeder seeder, DateTimeOffset now, ServerLog log, Lab lab, Seat? seat)
    {
        (_dispatcher, _now, _log, _lab) = (dispatcher, now, log, lab);
        var work = Begin(StoreState.Of([], IdentityProjection.Empty));
        seeder.AddWithoutKeys(work, (seat?.Named(lab.Start) ?? lab.Start).Tenancies);
        _start = work.State;
    }

    public IReadOnlyList<LabCheckResult> CheckStart() => Check(_start);

    /// <summary>With the policies, groups and the rest of Identity as the learner has them, however they were saved.</summary>
    public IReadOnlyList<LabCheckResult> CheckIdentityOf(StoreState sandbox)
    {
        var transaction = Begin(_start).Transaction;
        IEnumerable<Document> IdentityIn(StoreState state) =>
            _identityKinds.SelectMany(kind => state.Set(kind).All).Where(document => _lab.Start.Tenancies.Any(tenancy => tenancy.Id == document.TenancyId));
        foreach (var document in IdentityIn(_start))
        {
            transaction.Remove(document);
        }

        foreach (var document in IdentityIn(sandbox))
        {
            transaction.Put(document);
        }

        return Check(transaction.State);
    }

    public IReadOnlyList<LabCheckResult> CheckAnswer(LabAnswer answer)
    {
        var work = Begin(_start);
        LabPolicy.Save(_dispatcher, work, _lab.Start.Tenancies[0], answer.Statements);
        LabPolicy.Save(_dispatcher, work, _lab.Start.Tenancies[1], answer.PartnerStatements);
        return Check(work.State);
    }

    /// <summary>Lets go of the object bodies, which a transaction holds until it would have been committed.</summary>
    public void Dispose() => _transactions.ForEach(transaction => transaction.Release());

    private List<LabCheckResult> Check(StoreState state) => [.. _lab.Checks.Select(check => Judge(state, check)), .. ProofChecks.Judge(_start, state, _lab)];

    private LabCheckResult Judge(StoreState state, LabCheck check)
    {
        DecisionList decisions = [];
        return new Attempt(_dispatcher, Begin(state, decisions), decisions, check).Judge();
    }

    // Whatever the server's mode and pace, a refusal stops a check and nothing in it takes time.
    private Work Begin(StoreState state, IDecisionSink? decisions = null)
    {
        _transactions.Add(new Transaction(state, _now));
        var actor = new Actor(Mode.Enforce, Pace.Instant, decisions ?? new DiscardedDecisions(), _log);
        return new Work(actor, RequestIds.Next()) { Transaction = _transactions[^1] };
    }
}
