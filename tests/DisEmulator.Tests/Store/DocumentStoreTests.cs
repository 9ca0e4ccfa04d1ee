using DisEmulator.Identity;

namespace DisEmulator.Tests.Store;

public class DocumentStoreTests
{
    [Fact]
    public async Task A_write_is_not_visible_before_its_commit_nor_after_one_that_failed()
    {
        var file = new ScriptedFile();
        using var store = new DocumentStore(file, IdentityProjection.Empty, TimeProvider.System, failure => Assert.Fail(failure.Message));
        var seenDuringCommit = -1;
        file.OnCommit = () =>
        {
            seenDuringCommit = store.State.Documents.Count();
            throw new IOException("No space left on device");
        };

        var failure = await Assert.ThrowsAsync<IOException>(() => store.WriteAsync(transaction => transaction.Put(Thing("a"))));
        Assert.Equal((0, 0), (seenDuringCommit, store.State.Documents.Count()));
        Assert.Contains("No space left", failure.Message);

        file.OnCommit = () => { };
        await store.WriteAsync(transaction => transaction.Put(Thing("b")));
        Assert.Equal(["b"], store.State.Documents.Select(document => document.Key));
    }

    [Fact]
    public async Task A_write_that_throws_changes_nothing_and_spares_the_others_of_its_group()
    {
        using var store = new DocumentStore(null, IdentityProjection.Empty, TimeProvider.System, failure => Assert.Fail(failure.Message));
        var writes = Enumerable.Range(0, 50).Select(number => store.WriteAsync(transaction =>
        {
            transaction.Put(Thing($"{number}"));
            return number % 2 == 0 ? number : throw new InvalidOperationException();
        })).ToList();

        await Assert.ThrowsAsync<InvalidOperationException>(() => Task.WhenAll(writes));
        Assert.Equal(Enumerable.Range(0, 25).Select(half => $"{half * 2}"), store.State.Documents.Select(document => document.Key));
    }

    [Fact]
    public void Restoring_writes_what_differs_in_any_way_and_not_what_is_only_another_copy()
    {
        static StoreState StateOf(Func<Document, Document> change) => StoreState.Of(
            [.. "same json hidden name".Split(' ').Select((key, at) => change(Thing(key) with { Sequence = at + 1 }))], IdentityProjection.Empty);
        var transaction = new Transaction(StateOf(document => document), default);

        transaction.Restore(StateOf(document => document.Key switch
        {
            "json" => document with { Json = "[]"u8.ToArray() },
            "hidden" => document with { Hidden = "{}"u8.ToArray() },
            "name" => document with { Name = "other" },
            _ => document,
        }));

        Assert.Equal(
            ["Removed json", "Removed hidden", "Removed name", "Added json", "Added hidden", "Added name"],
            transaction.Changes.Select(change => $"{change.Kind} {change.Document.Key}"));
    }

    private static Document Thing(string key) => new() { Kind = "thing", Scope = "", Key = key, TenancyId = "t", Json = "{}"u8.ToArray() };

    private sealed class ScriptedFile : IDocumentFile
    {
        public Action OnCommit { get; set; } = () => { };

        public IReadOnlyCollection<Document> Load() => [];

        public void Commit(IEnumerable<Change> changes) => OnCommit();

        public void Dispose()
        {
        }
    }
}
