namespace DisEmulator.Store;

/// <summary>The orders in which a <see cref="DocumentSet"/> keeps its documents. Ties go by sequence.</summary>
internal sealed class DocumentOrder : IComparer<Document>
{
    private readonly Comparison<Document> _compare;

    private DocumentOrder(int index, Comparison<Document> compare) => (Index, _compare) = (index, compare);

    public static DocumentOrder Created { get; } = new(0, (a, b) => a.Created.CompareTo(b.Created));

    public static DocumentOrder Updated { get; } = new(1, (a, b) => a.Updated.CompareTo(b.Updated));

    public static DocumentOrder Name { get; } = new(2, (a, b) => string.Compare(a.Name, b.Name, StringComparison.OrdinalIgnoreCase));

    /// <summary>By identifier, ordinally, and then by parent.</summary>
    public static DocumentOrder Identifier { get; } = new(3, (a, b) =>
        string.CompareOrdinal(a.Identifier, b.Identifier) is not 0 and var order ? order : string.CompareOrdinal(a.Parent, b.Parent));

    /// <summary>By parent, and then by time of creation.</summary>
    public static DocumentOrder Parent { get; } = new(4, (a, b) =>
        string.CompareOrdinal(a.Parent, b.Parent) is not 0 and var order ? order : a.Created.CompareTo(b.Created));

    public static IReadOnlyList<DocumentOrder> All { get; } = [Created, Updated, Name, Identifier, Parent];

    /// <summary>A blank document, to copy with the values that a search in an order looks for.</summary>
    public static Document Probe { get; } = new() { Kind = "", Scope = "", Key = "", TenancyId = "", Json = default };

    public int Index { get; }

    public int Compare(Document? x, Document? y) => _compare(x!, y!) is not 0 and var order ? order : x!.Sequence.CompareTo(y!.Sequence);
}
