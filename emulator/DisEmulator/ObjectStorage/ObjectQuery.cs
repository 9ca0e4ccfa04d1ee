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
        return Walk(from => objects.From(DocumentOrder.Identifier, from).First);
    }

    /// <summary>The same, with the names that have only earlier versions.</summary>
    public IEnumerable<ListedName> RunWithVersions(StoreState state, Bucket bucket) => Walk(from =>
    {
        var latest = state.Set(StoredObject.Kind, bucket.Id).From(DocumentOrder.Identifier, from).First;
        return state.Set(ObjectVersions.Kind, bucket.Id).From(DocumentOrder.Identifier, from).First is { } version
            && (latest is null || string.CompareOrdinal(version.Identifier, latest.Identifier) < 0)
                ? ObjectVersions.AsObject(version).Document
                : latest;
    });

    private IEnumerable<ListedName> Walk(Func<Document, Document?> firstFrom)
    {
        var end = End is null ? null : StoredObject.SortKey(End);
        string[] bounds = [Prefix, Start ?? "", StartAfter is null ? "" : StartAfter + '\0'];
        var from = bounds.Select(StoredObject.SortKey).Max(StringComparer.Ordinal)!;
        while (firstFrom(DocumentOrder.Probe with { Identifier = from }) is { } next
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
