using DisEmulator.DataIntegration.Objects;
using DisEmulator.Store;

namespace DisEmulator.DataIntegration.Design;

internal static class Resolvers
{
    /// <summary>Finds the design objects, data assets and connections of one workspace.</summary>
    public static Resolver In(StoreState state, Document workspace) =>
        reference => state.Find(reference.Kind.Name, workspace.Key, reference.Key)?.Read();

    /// <summary>Finds only what the caller may get, so that a reference is no way round a policy.</summary>
    public static Resolver ReadableBy(Editor editor)
    {
        var (others, decided) = (new SecondObjects(editor), new Dictionary<ObjectReference, bool>());
        return reference =>
        {
            if (editor.Find(reference.Kind, reference.Key) is not { } found)
            {
                return null;
            }

            if (!decided.TryGetValue(reference, out var isAllowed))
            {
                decided[reference] = isAllowed = others.Admit($"Get{reference.Kind.Singular}", found);
            }

            return isAllowed ? found.Read() : null;
        };
    }
}
