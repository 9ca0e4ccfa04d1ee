namespace DisEmulator.Policy;

/// <summary>Finds the shortest text that fits some patterns and none of some others, by reading them all side by side.</summary>
internal static class PatternSearch
{
    private const int MostStates = 5_000;

    public static (Possibility Possibility, string? Text) Find(List<TextAtom> wanted, List<TextAtom> unwanted)
    {
        // A pattern takes in another if it fits that one's own text, stars and all.
        if (unwanted.Exists(wide => wide.IsPresence || (wide.IsPattern && wanted.Exists(narrow => wide.Fits(narrow.Text)))))
        {
            return (Possibility.Impossible, null);
        }

        List<TextAtom> atoms = [.. wanted, .. unwanted];
        var letters = atoms.SelectMany(atom => atom.Text.Where(letter => letter != '*' || !atom.IsPattern)).DistinctBy(char.ToUpperInvariant).ToList();
        letters.Insert(0, Enumerable.Range('a', 26).Concat(Enumerable.Range(0x4E00, 0x5000)).Select(code => (char)code).First(fresh => !letters.Exists(letter => Same(letter, fresh))));
        HashSet<string> seen = [];
        Queue<(string Text, int[][] Places)> open = new([("", [.. atoms.Select(atom => PastStars(atom, [0]))])]);
        while (open.TryDequeue(out var state))
        {
            if (atoms.Index().All(entry => state.Places[entry.Index].Contains(entry.Item.Text.Length) == (entry.Index < wanted.Count)))
            {
                return (Possibility.Possible, state.Text);
            }

            foreach (var letter in letters)
            {
                int[][] places = [.. atoms.Select((atom, index) => Step(atom, state.Places[index], letter))];
                if (places.Take(wanted.Count).All(reached => reached.Length > 0) && seen.Add(string.Join(';', places.Select(reached => string.Join(',', reached)))))
                {
                    open.Enqueue((state.Text + letter, places));
                }
            }

            if (seen.Count > MostStates)
            {
                return (Possibility.Undecided, null);
            }
        }

        // A letter outside the basic plane is two characters, whose case this search does not fold.
        return (letters.Exists(char.IsSurrogate) ? Possibility.Undecided : Possibility.Impossible, null);
    }

    private static bool Same(char one, char other) => new ReadOnlySpan<char>(in one).Equals(new ReadOnlySpan<char>(in other), StringComparison.OrdinalIgnoreCase);

    private static bool IsStar(TextAtom atom, int place) => atom.IsPattern && place < atom.Text.Length && atom.Text[place] == '*';

    private static int[] Step(TextAtom atom, int[] places, char letter) => places.Length == 0 ? places : PastStars(
        atom, places.Where(place => IsStar(atom, place) || (place < atom.Text.Length && Same(atom.Text[place], letter))).Select(place => IsStar(atom, place) ? place : place + 1));

    // Once a star is reached, the places before it can add nothing.
    private static int[] PastStars(TextAtom atom, IEnumerable<int> places)
    {
        SortedSet<int> reached = [];
        var lastStar = 0;
        foreach (var start in places)
        {
            for (var place = start; reached.Add(place) && IsStar(atom, place); place++)
            {
                lastStar = Math.Max(lastStar, place);
            }
        }

        return [.. reached.Where(place => place >= lastStar)];
    }
}
