using System.Collections.Immutable;

namespace DisEmulator.Store;

/// <summary>Everything stored, at one instant. Immutable, so a reader needs no lock and sees no half-made change.</summary>
internal sealed record StoreState(
    ImmutableDictionary<(string Kind, string Scope), DocumentSet> Sets, long LastSequence, IProjection Projection)
{
    public IEnumerable<Document> Documents => Sets.Values.SelectMany(set => set.All);

    public static StoreState Of(IReadOnlyCollection<Document> documents, IProjection empty)
    {
        var sets = documents.GroupBy(document => (document.Kind, document.Scope))
            .ToImmutableDictionary(group => group.Key, group => DocumentSet.Of([.. group]));
        var state = new StoreState(sets, documents.Count == 0 ? 0 : documents.Max(document => document.Sequence), empty);
        return state with { Projection = empty.After(state, [.. documents.Where(document => empty.DependsOn(document.Kind))]) };
    }

    public DocumentSet Set(string kind, string scope = Document.Global) =>
        Sets.TryGetValue((kind, scope), out var set) ? set : DocumentSet.Empty;

    public Document? Find(string kind, string scope, string? key) => Set(kind, scope).Find(key);

    public StoreState With(string kind, string scope, DocumentSet set) =>
        this with { Sets = set.Count == 0 ? Sets.Remove((kind, scope)) : Sets.SetItem((kind, scope), set) };
}
