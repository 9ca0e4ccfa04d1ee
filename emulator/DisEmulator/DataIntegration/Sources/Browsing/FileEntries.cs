using System.Collections;
using DisEmulator.Store;

namespace DisEmulator.DataIntegration.Sources.Browsing;

/// <summary>Objects as entities. Each is made when it is asked for, so a page costs the same in a bucket of any size.</summary>
internal sealed class FileEntries(IReadOnlyList<Document> objects) : IReadOnlyList<Entry>
{
    public int Count => objects.Count;

    public Entry this[int index] => EntryOf(objects[index]);

    public IEnumerator<Entry> GetEnumerator() => objects.Select(EntryOf).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static Entry EntryOf(Document stored) => new(Entry.File, stored.Key, stored);
}
