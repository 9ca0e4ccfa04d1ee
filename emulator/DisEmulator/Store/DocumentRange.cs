using System.Collections;
using System.Collections.Immutable;

namespace DisEmulator.Store;

/// <summary>A run of neighbours in one order of a set. Its count and each of its items cost no scan.</summary>
internal sealed class DocumentRange(ImmutableSortedSet<Document> ordered, int start, int count) : IReadOnlyList<Document>
{
    public int Count => count;

    public Document this[int index] => (uint)index < (uint)count ? ordered[start + index] : throw new ArgumentOutOfRangeException(nameof(index));

    public Document? First => count > 0 ? ordered[start] : null;

    public IEnumerator<Document> GetEnumerator() =>
        count == ordered.Count ? ordered.GetEnumerator() : Enumerable.Range(start, count).Select(i => ordered[i]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
