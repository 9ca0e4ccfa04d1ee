using DisEmulator.Store;

namespace DisEmulator.Calls.Paging;

/// <summary>Which documents of a set a list call asks for: its own conditions, and the filters that most lists share.</summary>
internal sealed class ListQuery(Call call, string? parent, Func<Document, bool>? condition)
{
    private readonly string? _name = Declared(call, "name").FirstOrDefault();
    private readonly string? _nameContains = PartOfName(call, "nameContains");
    private readonly string? _nameStartsWith = PartOfName(call, "nameStartsWith");
    private readonly string? _state = Declared(call, "lifecycleState").FirstOrDefault();
    private readonly string[] _identifiers = Declared(call, "identifier");
    private readonly string[] _keys = Declared(call, "key");

    private bool IsFiltered =>
        condition is not null || (_name ?? _nameContains ?? _nameStartsWith ?? _state) is not null || _identifiers.Length + _keys.Length > 0;

    public bool Matches(Document document) =>
        (parent is null || document.Parent == parent)
        && (_name is null || document.Name.Equals(_name, StringComparison.OrdinalIgnoreCase))
        && (_nameContains is null || document.Name.Contains(_nameContains, StringComparison.OrdinalIgnoreCase))
        && (_nameStartsWith is null || document.Name.StartsWith(_nameStartsWith, StringComparison.OrdinalIgnoreCase))
        && (_state is null || document.State.Equals(_state, StringComparison.OrdinalIgnoreCase))
        && (_identifiers.Length == 0 || _identifiers.Contains(document.Identifier))
        && (_keys.Length == 0 || _keys.Contains(document.Key))
        && (condition is null || condition(document));

    /// <summary>The matches in ascending order, from an index where one fits.</summary>
    public IReadOnlyList<Document> Select(DocumentSet set, DocumentOrder order)
    {
        if (!IsFiltered && (parent is null || order == DocumentOrder.Created))
        {
            return parent is null ? set.In(order) : set.ChildrenOf(parent);
        }

        var candidates = _keys.Length > 0 ? _keys.Distinct().Select(set.Find).OfType<Document>()
            : _identifiers.Length > 0 ? _identifiers.Distinct().SelectMany(identifier => set.WithIdentifier(identifier))
            : _name is not null ? set.Named(_name)
            : parent is not null ? set.ChildrenOf(parent)
            : null;
        return candidates is null ? [.. set.In(order).Where(Matches)] : [.. candidates.Where(Matches).Order(order)];
    }

    // In the cloud, a whole name wins over a part of one.
    private static string? PartOfName(Call call, string filter) => Declared(call, "name").Length > 0 ? null : Declared(call, filter).FirstOrDefault();

    // The cloud ignores a filter that the operation does not declare, so a program must not come to rely on one here.
    private static string[] Declared(Call call, string name) => call.Contract.Query.ContainsKey(name) ? call.QueryValues(name) : [];
}
