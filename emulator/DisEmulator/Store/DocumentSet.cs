using System.Collections.Immutable;

namespace DisEmulator.Store;

/// <summary>The documents of one kind in one scope. Immutable: a change gives a new set that shares the rest.</summary>
internal sealed class DocumentSet
{
    private readonly ImmutableDictionary<string, Document> _byKey;
    private readonly ImmutableSortedSet<Document>[] _orders;
    private readonly SetReads? _reads;

    private DocumentSet(ImmutableDictionary<string, Document> byKey, ImmutableSortedSet<Document>[] orders, SetReads? reads = null) =>
        (_byKey, _orders, _reads) = (byKey, orders, reads);

    public static DocumentSet Empty { get; } = Of([]);

    public int Count => Whole().Count;

    /// <summary>Oldest first.</summary>
    public DocumentRange All => In(DocumentOrder.Created);

    public static DocumentSet Of(IReadOnlyCollection<Document> documents) => new(
        documents.ToImmutableDictionary(document => document.Key, AddressComparer.Instance),
        [.. DocumentOrder.All.Select(documents.ToImmutableSortedSet)]);

    /// <summary>The same documents, with every lookup noted.</summary>
    public DocumentSet NotingIn(SetReads reads) => new(_byKey, _orders, reads);

    public Document? Find(string? key)
    {
        if (key is null)
        {
            return null;
        }

        _reads?.Keys.Add(key);
        return _byKey.TryGetValue(key, out var document) ? document : null;
    }

    public DocumentRange In(DocumentOrder order) => new(_orders[order.Index], 0, Count);

    /// <summary>Oldest first.</summary>
    public DocumentRange ChildrenOf(string parent) => Between(
        DocumentOrder.Parent,
        DocumentOrder.Probe with { Parent = parent },
        DocumentOrder.Probe with { Parent = parent, Created = DateTimeOffset.MaxValue, Sequence = long.MaxValue });

    /// <summary>Those of this name, in any letter case.</summary>
    public DocumentRange Named(string name) => EqualTo(DocumentOrder.Name, DocumentOrder.Probe with { Name = name });

    public DocumentRange WithIdentifier(string identifier) => Between(
        DocumentOrder.Identifier,
        DocumentOrder.Probe with { Identifier = identifier },
        DocumentOrder.Probe with { Identifier = identifier + '\0' });

    /// <summary>Those whose identifier starts so, by identifier.</summary>
    public DocumentRange WithIdentifierPrefix(string prefix) => Between(
        DocumentOrder.Identifier,
        DocumentOrder.Probe with { Identifier = prefix },
        DocumentOrder.Probe with { Identifier = prefix + char.MaxValue });

    public Document? WithIdentifier(string identifier, string parent) =>
        EqualTo(DocumentOrder.Identifier, DocumentOrder.Probe with { Identifier = identifier, Parent = parent }).First;

    /// <summary>Everything from the first document that does not come before <paramref name="low"/>.</summary>
    public DocumentRange From(DocumentOrder order, Document low)
    {
        var start = PositionOf(order, low);
        return new DocumentRange(_orders[order.Index], start, Count - start);
    }

    /// <summary>Those from <paramref name="low"/> up to <paramref name="high"/>, which is left out.</summary>
    public DocumentRange Between(DocumentOrder order, Document low, Document high)
    {
        _reads?.Ranges.Add((order, low, high));
        var start = PositionOf(order, low);
        return new DocumentRange(_orders[order.Index], start, PositionOf(order, high) - start);
    }

    public DocumentSet With(Document document)
    {
        var old = Find(document.Key);
        return new DocumentSet(
            _byKey.SetItem(document.Key, document),
            Array.ConvertAll(_orders, ordered => (old is null ? ordered : ordered.Remove(old)).Add(document)));
    }

    public DocumentSet Without(string key) =>
        Find(key) is { } old ? new DocumentSet(_byKey.Remove(key), Array.ConvertAll(_orders, ordered => ordered.Remove(old))) : this;

    private ImmutableDictionary<string, Document> Whole()
    {
        _reads?.IsWhole = true;
        return _byKey;
    }

    private DocumentRange EqualTo(DocumentOrder order, Document probe) => Between(order, probe, probe with { Sequence = long.MaxValue });

    private int PositionOf(DocumentOrder order, Document probe) => _orders[order.Index].IndexOf(probe) is var at && at < 0 ? ~at : at;
}
