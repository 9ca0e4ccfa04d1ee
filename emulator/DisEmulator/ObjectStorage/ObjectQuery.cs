using DisEmulator.Store;

namespace DisEmulator.ObjectStorage;

/// <summary>Which objects of a bucket to list.</summary>
internal sealed record ObjectQuery
{
    public string Prefix { get; init; } = "";

    /// <summary>Names with a slash after the prefix are listed once for each folder, as a prefix.</summary>
    public bool IsDelimited { get; init; }

    public string? Start { get; init; }

    public string? StartAfter { get; init; }

    /// <summary>The first name that is left out.</summary>
    public string? End { get; init; }

    /// <summary>In the order of UTF-8. Each item costs one search, however many objects a folder holds.</summary>
    public IEnumerable<ListedName> Run(StoreState state, Bucket bucket)
    {
        var objects = state.Set(StoredObject.Kind, bucket.Id);
        var end = End is null ? null : StoredObject.SortKey(End);
        string[] bounds = [Prefix, Start ?? "", StartAfter is null ? "" : StartAfter + '\0'];
        var from = bounds.Select(StoredObject.SortKey).Max(StringComparer.Ordinal)!;
        while (objects.From(DocumentOrder.Identifier, DocumentOrder.Probe with { Identifier = from }).First is { } next
            && next.Key.StartsWith(Prefix, StringComparison.Ordinal) && (end is null || string.CompareOrdinal(next.Identifier, end) < 0))
        {
            var folder = IsDelimited && next.Key.IndexOf('/', Prefix.Length) is >= 0 and var slash ? next.Key[..(slash + 1)] : null;
            yield return new ListedName(new StoredObject(next), folder);
            from = folder is null ? next.Identifier + '\0' : StoredObject.SortKey(folder) + char.MaxValue;
        }
    }
}

/// <summary>An object, or a folder with the first object in it.</summary>
/// <param name="First">The object.</param>
/// <param name="Folder">Ends in a slash; null for an object that is listed itself.</param>
internal readonly record struct ListedName(StoredObject First, string? Folder)
{
    public string Name => Folder ?? First.Name;
}
