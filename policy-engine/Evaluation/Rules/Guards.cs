namespace DisEmulator.Policy;

/// <summary>Finds a condition's guard: clues, one of which must fit for the condition to be anything but false.</summary>
internal sealed class Guards
{
    private readonly Dictionary<string, int> _mentions = new(StringComparer.OrdinalIgnoreCase);

    public Guards(IEnumerable<Test> conditions)
    {
        foreach (var mention in conditions.SelectMany(AllClues).Select(Mention))
        {
            _mentions[mention] = _mentions.GetValueOrDefault(mention) + 1;
        }
    }

    /// <summary>Null if there is none. Of several, the one that the other conditions share least.</summary>
    public Clue[]? Of(Test condition)
    {
        if (condition is not GroupTest group)
        {
            return (condition as LeafTest)?.Clues;
        }

        var members = Array.ConvertAll(group.Members, Of);
        return group.IsAll ? members.OfType<Clue[]>().MinBy(guard => guard.Max(clue => _mentions[Mention(clue)]))
            : Array.IndexOf(members, null) >= 0 ? null
            : [.. members.SelectMany(guard => guard!)];
    }

    private static IEnumerable<Clue> AllClues(Test condition) =>
        condition is GroupTest group ? group.Members.SelectMany(AllClues) : (condition as LeafTest)?.Clues ?? [];

    private static string Mention(Clue clue) => $"{clue.Shelf}={clue.Text}";
}
