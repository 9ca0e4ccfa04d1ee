using DisEmulator.Hosting;
using DisEmulator.SeedData;

namespace DisEmulator.Seeding;

/// <summary>Adds a scenario's tenancies to a transaction.</summary>
internal static class TenancySeeder
{
    /// <param name="cloud">Whose handlers make the objects.</param>
    /// <param name="transaction">It must hold none of the tenancies yet.</param>
    /// <param name="tenancies">Added together, since one's runs may read another's buckets.</param>
    /// <param name="keyOf">The private key for the users of the tenancy at an index. It is asked for last, so it can be made meanwhile.</param>
    public static void Add(Cloud cloud, Transaction transaction, IReadOnlyList<ScenarioTenancy> tenancies, Func<int, string> keyOf)
    {
        var work = AddWithoutKeys(cloud, transaction, tenancies);
        for (var i = 0; i < tenancies.Count; i++)
        {
            SigningKeys.Add(work, tenancies[i], keyOf(i));
        }
    }

    /// <summary>For a state that no client will sign a call into.</summary>
    public static Work AddWithoutKeys(Cloud cloud, Transaction transaction, IReadOnlyList<ScenarioTenancy> tenancies)
    {
        var work = new Work(cloud, RequestIds.Next()) { Transaction = transaction, IsSeeding = true };
        foreach (var tenancy in tenancies)
        {
            transaction.Ids = IdSource.SeededBy(tenancy.Id);
            IdentitySeeder.Add(work, tenancy);
            DataSeeder.Add(work, tenancy);
        }

        foreach (var workspace in tenancies.SelectMany(tenancy => tenancy.Workspaces))
        {
            transaction.Ids = IdSource.SeededBy(workspace.Id);
            WorkspaceSeeder.Add(work, workspace);
        }

        transaction.Ids = IdSource.Random;
        return work;
    }
}
