using DisEmulator.Calls;
using DisEmulator.DataIntegration.Workspaces;
using DisEmulator.Gate;
using DisEmulator.ObjectStorage;
using DisEmulator.SeedData;
using DisEmulator.Store;

namespace DisEmulator.Seeding;

/// <summary>Adds a scenario's tenancies to a transaction.</summary>
/// <param name="dispatcher">Whose handlers make the objects.</param>
/// <param name="actor">The scenario, for which nothing takes time and no decision is kept.</param>
/// <param name="bodies">Stores the text of its objects.</param>
internal sealed class TenancySeeder(Dispatcher dispatcher, Actor actor, ObjectBodies bodies)
{
    /// <param name="transaction">It must hold none of the tenancies yet.</param>
    /// <param name="tenancies">Added together, since one's runs may read another's buckets.</param>
    /// <param name="keyOf">The private key for the users of the tenancy at an index. It is asked for last, so it can be made meanwhile.</param>
    public void Add(Transaction transaction, IReadOnlyList<ScenarioTenancy> tenancies, Func<int, string> keyOf)
    {
        var work = new Work(actor, RequestIds.Next()) { Transaction = transaction };
        AddWithoutKeys(work, tenancies);
        for (var i = 0; i < tenancies.Count; i++)
        {
            SigningKeys.Add(work, tenancies[i], keyOf(i));
        }
    }

    /// <summary>For a state that no client will sign a call into.</summary>
    public void AddWithoutKeys(Work work, IReadOnlyList<ScenarioTenancy> tenancies)
    {
        var transaction = work.Transaction;
        foreach (var tenancy in tenancies)
        {
            transaction.Ids = IdSource.SeededBy(tenancy.Id);
            IdentitySeeder.Add(work, tenancy);
            TagSeeder.Add(work, tenancy);
            DataSeeder.Add(bodies, work, tenancy);
            foreach (var subnet in tenancy.Subnets)
            {
                transaction.Put(Subnets.New(tenancy.Id, subnet));
            }
        }

        foreach (var workspace in tenancies.SelectMany(tenancy => tenancy.Workspaces))
        {
            transaction.Ids = IdSource.SeededBy(workspace.Id);
            WorkspaceSeeder.Add(dispatcher, work, workspace);
        }

        transaction.Ids = IdSource.Random;
    }
}
