using DisEmulator.Calls;
using DisEmulator.DataIntegration.Applications;
using DisEmulator.DataIntegration.Workspaces;
using DisEmulator.Store;

namespace DisEmulator.DataIntegration.Objects;

/// <summary>Which object holds which.</summary>
internal static class Family
{
    public static IEnumerable<(ObjectKind Kind, Document Document)> Children(StoreState state, Document parent) =>
        from kind in ObjectKinds.All
        where kind.Parents.Contains(parent.Kind)
        from child in state.Set(kind.Name, parent.Scope).ChildrenOf(parent.Key)
        select (kind, child);

    /// <summary>The object's parent, then that one's, up to its project.</summary>
    public static IEnumerable<Document> Ancestors(StoreState state, Document document)
    {
        while (FindParent(state, ObjectKinds.Named(document.Kind), document.Scope, document.Parent) is { } parent)
        {
            yield return document = parent;
        }
    }

    /// <summary>The parent that the body names; else the old one; else the default project, for a kind that projects hold.</summary>
    public static Document? ParentFor(Draft draft)
    {
        var (kind, state) = (draft.Kind, draft.Work.State);
        if (kind.Parents.Count == 0)
        {
            return null;
        }

        if ((kind.ParentNamedIn(draft.Sent) ?? draft.Old?.Parent) is not { } key)
        {
            return (kind.Parents.Contains(ObjectKinds.Project.Name) ? DefaultContent.Project(state, draft.Place.Workspace) : null)
                ?? throw Errors.MissingParameter("registryMetadata.aggregatorKey");
        }

        var parent = FindParent(state, kind, draft.Place.ScopeOf(kind), key) ?? throw Errors.NotFound(kind == ObjectKinds.TaskSchedule
            ? Published.WhyNoTask(state, draft.Place, key)
            : $"registryMetadata.aggregatorKey is '{key}', which is no {string.Join(" or ", kind.Parents.Select(name => ObjectKinds.Named(name).Noun))} there");
        if (draft.Old is not null && key != draft.Old.Parent && Ancestors(state, parent).Prepend(parent).Any(above => above.Key == draft.Key))
        {
            throw Errors.InvalidParameter($"registryMetadata.aggregatorKey would move the {kind.Noun} into itself.");
        }

        return parent;
    }

    private static Document? FindParent(StoreState state, ObjectKind kind, string scope, string key) =>
        kind.Parents.Select(name => state.Find(name, scope, key)).FirstOrDefault(found => found is not null);
}
