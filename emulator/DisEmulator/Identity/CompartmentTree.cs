using DisEmulator.Calls;
using DisEmulator.Store;

namespace DisEmulator.Identity;

/// <summary>Walks compartments. A tenancy's document stands for its root.</summary>
internal static class CompartmentTree
{
    public const string Deleted = "DELETED";

    public static bool IsRoot(this Document compartment) => compartment.Kind == IdentityKinds.Tenancy;

    public static bool IsDeleted(this Document document) => document.State == Deleted;

    /// <summary>A root or a compartment, also a deleted one.</summary>
    public static Document Get(StoreState state, string id) =>
        state.Set(IdentityKinds.Compartment).Find(id) ?? state.Set(IdentityKinds.Tenancy).Find(id) ?? throw Errors.NoSuch("compartment", id);

    public static Document Active(StoreState state, string id) =>
        Get(state, id) is var found && found.IsDeleted() ? throw Errors.NotFound($"the compartment {found.Name} has been deleted") : found;

    /// <summary>The compartment, its parent, and so on up to the root.</summary>
    public static List<Document> Ancestry(StoreState state, Document compartment)
    {
        List<Document> line = [compartment];
        while (!line[^1].IsRoot())
        {
            line.Add(Get(state, line[^1].Parent));
        }

        return line;
    }

    public static IEnumerable<Document> Children(StoreState state, Document compartment) =>
        state.Set(IdentityKinds.Compartment).ChildrenOf(compartment.Key).Where(child => !child.IsDeleted());

    /// <summary>The compartment and all below it that are not deleted, each after its parent.</summary>
    public static List<Document> Subtree(StoreState state, Document compartment)
    {
        List<Document> tree = [compartment];
        for (var i = 0; i < tree.Count; i++)
        {
            tree.AddRange(Children(state, tree[i]));
        }

        return tree;
    }
}
