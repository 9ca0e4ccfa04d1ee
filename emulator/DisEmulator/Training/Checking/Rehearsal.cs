using DisEmulator.Gate;
using DisEmulator.Hosting;
using DisEmulator.Identity;
using DisEmulator.SeedData;
using DisEmulator.Seeding;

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

    private readonly Cloud _cloud;
    private readonly Lab _lab;
    private readonly List<Transaction> _transactions = [];
    private readonly StoreState _start;

    /// <param name="cloud">Whose gate and handlers are used.</param>
    /// <param name="lab">The lab.</param>
    /// <param name="seat">Gives the tenancies the names that the learner knows; null keeps the lab's.</param>
    public Rehearsal(Cloud cloud, Lab lab, Seat? seat = null)
    {
        (_cloud, _lab) = (cloud, lab);
        var work = Begin(StoreState.Of([], AccessDirectory.Empty));
        TenancySeeder.AddWithoutKeys(cloud, work.Transaction, (seat?.Named(lab.Start) ?? lab.Start).Tenancies);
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
        LabPolicy.Save(work, _lab.Start.Tenancies[0], answer.Statements);
        LabPolicy.Save(work, _lab.Start.Tenancies[1], answer.PartnerStatements);
        return Check(work.State);
    }

    /// <summary>Lets go of the object bodies, which a transaction holds until it would have been committed.</summary>
    public void Dispose()
    {
        foreach (var action in _transactions.SelectMany(transaction => transaction.AfterCommitActions))
        {
            action();
        }
    }

    private List<LabCheckResult> Check(StoreState state) =>
        [.. _lab.Checks.Select(check => new Attempt(Begin(state), check).Judge()), Shortcuts.Judge(state, _lab)];

    private Work Begin(StoreState state)
    {
        _transactions.Add(new Transaction(state, _cloud.Clock.GetUtcNow()) { Witness = new List<DecisionRecord>() });
        return new Work(_cloud, RequestIds.Next()) { Transaction = _transactions[^1], IsSeeding = true };
    }
}
