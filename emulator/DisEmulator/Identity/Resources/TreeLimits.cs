using DisEmulator.Calls;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Identity.Resources;

/// <summary>The limits that depend on where a compartment is. Each takes the compartment with the parent that it is to have.</summary>
internal static class TreeLimits
{
    public static void CheckDepth(StoreState state, Document compartment)
    {
        var depth = CompartmentTree.Ancestry(state, compartment).Count - 2 + Heaviest(state, compartment, _ => 1);
        if (depth > PolicyLimits.CompartmentDepth)
        {
            throw Errors.LimitExceeded($"Compartments would be nested {depth} levels deep, and the limit is {PolicyLimits.CompartmentDepth}.");
        }
    }

    public static void CheckStatements(StoreState state, Document compartment)
    {
        int Attached(Document one) => state.Set(IdentityKinds.Policy).ChildrenOf(one.Key).Sum(policy => policy.Read().Texts("statements").Count());
        var statements = CompartmentTree.Ancestry(state, compartment).Skip(1).Sum(Attached) + Heaviest(state, compartment, Attached);
        var limit = Tenancies.LimitsOf(Tenancies.Get(state, compartment.TenancyId)).StatementsPerPath;
        if (statements > limit)
        {
            throw Errors.LimitExceeded($"One path from the root would hold {statements} statements, and the limit is {limit}.");
        }
    }

    /// <summary>The greatest sum of weights on a path from this compartment down.</summary>
    private static int Heaviest(StoreState state, Document compartment, Func<Document, int> weight) =>
        weight(compartment) + CompartmentTree.Children(state, compartment).Select(child => Heaviest(state, child, weight)).DefaultIfEmpty().Max();
}
