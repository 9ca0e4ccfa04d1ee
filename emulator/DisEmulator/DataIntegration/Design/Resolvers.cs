using DisEmulator.DataIntegration.Objects;
using DisEmulator.Gate;

namespace DisEmulator.DataIntegration.Design;

internal static class Resolvers
{
    /// <summary>Finds the design objects, data assets and connections of one workspace.</summary>
    public static Resolver In(StoreState state, Document workspace) =>
        reference => state.Find(reference.Kind.Name, workspace.Key, reference.Key)?.Read();

    /// <summary>Finds only what the caller could get with a call of its own, so that a reference is no way round a condition.</summary>
    public static Resolver ReadableBy(Editor editor)
    {
        var decided = new Dictionary<ObjectReference, bool>();
        return reference =>
        {
            if (editor.Find(reference.Kind, reference.Key) is not { } found)
            {
                return null;
            }

            if (!decided.TryGetValue(reference, out var isAllowed))
            {
                decided[reference] = isAllowed = Allows(editor, $"Get{reference.Kind.Singular}", found);
            }

            return isAllowed ? found.Read() : null;
        };
    }

    /// <summary>Decides an operation on an object that a call reaches without naming it in its path.</summary>
    public static bool Allows(Editor editor, string operation, Document document)
    {
        var workspace = editor.Place.Workspace;
        return editor.Work.Cloud.Gatekeeper.Allows(editor.Work, editor.Author, Target.For(
            OperationCatalog.Get(operation),
            workspace.Parent,
            ("target.workspace.id", workspace.Key),
            ("target.workspace.createdBy", workspace.CreatedBy),
            ("target.object.key", document.Key),
            ("target.folder.key", document.Parent)));
    }
}
