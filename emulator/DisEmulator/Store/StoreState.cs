using System.Collections.Immutable;

namespace DisEmulator.Store;

/// <summary>Everything stored, at one instant. Immutable, so a reader needs no lock and sees no half-made change.</summary>
internal sealed record StoreState
{
    private StoreState(ImmutableDictionary<(string Kind, string Scope), DocumentSet> sets, long lastSequence, IProjection projection) =>
        (AllSets, LastSequence, Projection) = (sets, lastSequence, projection);

    public long LastSequence { get; init; }

    public IProjection Projection { get; init; }

    /// <summary>Where reads of this state are noted, for work that will be committed on a later one.</summary>
    public ReadSet? Reads { get; init; }

    public ImmutableDictionary<(string Kind, string Scope), DocumentSet> Sets
    {
        get
        {
            Reads?.AddEverything();
            return AllSets;
        }
    }

    public IEnumerable<Document> Documents => Sets.Values.SelectMany(set => set.All);

    private ImmutableDictionary<(string Kind, string Scope), DocumentSet> AllSets { get; init; }

    public static StoreState Of(IReadOnlyCollection<Document> documents, IProjection empty)
    {
        var sets = documents.GroupBy(document => (document.Kind, document.Scope))
            .ToImmutableDictionary(group => group.Key, group => DocumentSet.Of([.. group]), AddressComparer.Instance);
        var state = new StoreState(sets, documents.Count == 0 ? 0 : documents.Max(document => document.Sequence), empty);
        return state with { Projection = empty.After(state, [.. documents.Where(document => empty.DependsOn(document.Kind))]) };
    }

    public DocumentSet Set(string kind, string scope = Document.Global)
    {
        var set = AllSets.TryGetValue((kind, scope), out var found) ? found : DocumentSet.Empty;
        return Reads is null ? set : set.NotingIn(Reads.Of(kind, scope));
    }

    public Document? Find(string kind, string scope, string? key) => Set(kind, scope).Find(key);

    public StoreState With(string kind, string scope, DocumentSet set) =>
        this with { AllSets = set.Count == 0 ? AllSets.Remove((kind, scope)) : AllSets.SetItem((kind, scope), set) };
}
