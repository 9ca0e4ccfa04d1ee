using DisEmulator.Identity;

namespace DisEmulator.Tests.Store;

public sealed class ReadSetTests
{
    [Fact]
    public void A_draft_is_adopted_only_where_running_it_later_would_have_done_the_same()
    {
        var (random, held) = (new Random(12), 0);
        for (var round = 0; round < 2_000; round++)
        {
            var start = Run(StoreState.Of([], IdentityProjection.Empty), random.Next(), steps: 12).State;
            var (later, seed, reads) = (Run(start, random.Next(), steps: 1).State, random.Next(), new ReadSet(start, default));
            var draft = Run(start with { Reads = reads }, seed, steps: 3);
            if (reads.HoldsIn(later))
            {
                var adopting = new Transaction(later, default);
                adopting.Adopt(draft);
                Assert.Equal(Contents(Run(later, seed, steps: 3).State), Contents(adopting.State));
                held += ReferenceEquals(start, later) ? 0 : 1;
            }
        }

        // Both answers must be common, or the test shows nothing.
        Assert.InRange(held, 500, 1_500);
    }

    private static string[] Contents(StoreState state) =>
        [.. state.Documents.OrderBy(one => one.Sequence).Select(one => $"{one.Sequence} {one.Kind} {one.Key} {one.Parent} {one.Identifier} {one.Name}")];

    /// <summary>Each step asks the state something, and writes the answer down.</summary>
    private static Transaction Run(StoreState state, int seed, int steps)
    {
        var (random, transaction) = (new Random(seed), new Transaction(state, default));
        for (var step = 0; step < steps; step++)
        {
            var (kind, key, word) = ($"k{random.Next(3)}", $"{random.Next(8)}", $"{random.Next(4)}");
            var set = transaction.State.Set($"k{random.Next(3)}");
            var answer = random.Next(8) switch
            {
                0 => $"{set.Count}",
                1 => set.All.First?.Key,
                2 => string.Concat(set.ChildrenOf(word).Select(one => one.Key)),
                3 => set.WithIdentifier(word).First?.Key,
                4 => $"{set.Named(word).Count}",
                _ => set.Find(word)?.Name,
            };
            var document = new Document { Kind = kind, Scope = "", Key = key, TenancyId = "", Json = default, Parent = word, Identifier = $"{random.Next(4)}", Name = answer ?? "" };
            if (random.Next(5) == 0)
            {
                transaction.Remove(document);
            }
            else
            {
                transaction.Put(document);
            }
        }

        return transaction;
    }
}
