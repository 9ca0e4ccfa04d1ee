namespace DisEmulator.Policy;

/// <summary>Gives the slots values that fit a list of affirmed and negated atoms.</summary>
internal static class TextSearch
{
    public static string SampleOf(Slot slot) => Samples(slot.Sample).First(sample => slot.Taken?.Contains(sample) != true);

    public static Possibility Fill(Valuation values, List<Formula> literals)
    {
        Dictionary<Slot, Demand> demands = [];
        Demand On(Slot slot) => demands.TryGetValue(slot, out var demand) ? demand : demands[slot] = new Demand { Slots = { slot } };
        foreach (var literal in literals)
        {
            if (literal is { IsPositive: true, Atom: SameAtom same } && (On(same.One), On(same.Other)) is var (one, other) && one != other)
            {
                one.Slots.AddRange(other.Slots);
                other.Slots.ForEach(slot => demands[slot] = one);
            }
        }

        foreach (var literal in literals)
        {
            if (literal.Atom is TextAtom text)
            {
                (literal.IsPositive ? On(text.Slot).Wanted : On(text.Slot).Unwanted).Add(text);
            }
            else if (literal is { IsPositive: false, Atom: SameAtom apart })
            {
                On(apart.One).Apart.Add(On(apart.Other));
                On(apart.Other).Apart.Add(On(apart.One));
            }
        }

        // Those with no choice go first, so that the others can avoid them.
        var result = Possibility.Possible;
        foreach (var demand in demands.Values.Distinct().OrderByDescending(demand => demand.IsFixed))
        {
            result = (Possibility)Math.Min((int)result, (int)demand.Meet());
            demand.Slots.ForEach(slot => values.Texts[slot] = demand.Values);
        }

        return result;
    }

    private static IEnumerable<string> Samples(string sample) => Enumerable.Range(1, int.MaxValue).Select(number => number == 1 ? sample : $"{sample}{number}");

    /// <summary>All that is asked of some slots that must be equal.</summary>
    private sealed class Demand
    {
        private const int MostSamples = 8;

        public List<Slot> Slots { get; } = [];

        public List<TextAtom> Wanted { get; } = [];

        public List<TextAtom> Unwanted { get; } = [];

        public List<Demand> Apart { get; } = [];

        public List<string> Values { get; } = [];

        public bool IsFixed => Wanted.Exists(atom => !atom.IsPattern);

        public Possibility Meet()
        {
            if (Slots[0].IsMany)
            {
                return Wanted.OrderBy(atom => atom.IsPattern).Select(atom => Values.Exists(atom.Fits) ? Possibility.Possible : Add([atom])).Append(Possibility.Possible).Min();
            }

            return Wanted.Count == 0 && Slots is [{ IsRequired: false }] ? Possibility.Possible : Apart.Contains(this) ? Possibility.Impossible : Add(Wanted);
        }

        private Possibility Add(List<TextAtom> wanted)
        {
            bool Suits(string value) => wanted.TrueForAll(atom => atom.Fits(value)) && !Unwanted.Exists(atom => atom.Fits(value)) && !IsTaken(value);
            if (wanted.Find(atom => !atom.IsPattern) is { } exact)
            {
                Values.Add(exact.Text);
                return Suits(exact.Text) ? Possibility.Possible : Possibility.Impossible;
            }

            var pattern = wanted.Find(atom => !atom.IsPresence)?.Text;
            var likely = pattern is null ? Samples((Slots.Find(slot => slot.IsRequired) ?? Slots[0]).Sample) : Samples("new").Select(filler => pattern.Replace("*", filler, StringComparison.Ordinal));
            if (likely.Take(MostSamples).FirstOrDefault(Suits) is { } plain)
            {
                Values.Add(plain);
                return Possibility.Possible;
            }

            List<TextAtom> avoided = [.. Unwanted];
            while (true)
            {
                var (possibility, value) = PatternSearch.Find(wanted, avoided);
                if (value is null)
                {
                    // A value that another slot merely happened to take proves nothing.
                    return avoided.Count > Unwanted.Count && Apart.Exists(other => !other.IsFixed && other.Values.Count > 0) ? Possibility.Undecided : possibility;
                }

                if (!IsTaken(value))
                {
                    Values.Add(value);
                    return Possibility.Possible;
                }

                avoided.Add(new TextAtom(Slots[0], value, IsPattern: false));
            }
        }

        private bool IsTaken(string value) => Slots.Exists(slot => slot.Taken?.Contains(value) == true)
            || Apart.Exists(other => other.Values.Contains(value, StringComparer.OrdinalIgnoreCase));
    }
}
