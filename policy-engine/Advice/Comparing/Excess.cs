namespace DisEmulator.Policy;

/// <summary>One thing that some policies allow and others refuse, for a person to read.</summary>
/// <param name="Who">The caller, such as "Alma".</param>
/// <param name="What">The deed, such as "delete the workspace shop".</param>
/// <param name="Allowing">Why the wider policies allow it; null if it could be neither shown nor ruled out.</param>
/// <param name="Refusing">Why the narrower ones refuse it.</param>
internal sealed record Excess(string Who, string What, Explanation? Allowing, Explanation? Refusing)
{
    private const int MostTried = 40;

    /// <summary>The most telling one: by a real caller, on a real target, and destructive, as far as there is one. Null if it is proved that there is none.</summary>
    public static Excess? Find(DiffSide narrow, DiffSide wide, IReadOnlyList<KnownTarget> targets)
    {
        var prover = new Prover(narrow, wide) { Targets = targets, FindsLosses = false };
        List<Lead> leads = [.. prover.Present()
            .SelectMany(sight => sight.Differences.Values, (sight, difference) => new Lead(sight.Caller, sight.Place, difference.Ask, IsGain: true, difference.Gain.Calls))
            .Where(lead => prover.Judge(lead.Calls) != Possibility.Impossible)];
        if (!leads.Exists(lead => prover.Judge(lead.Calls) == Possibility.Possible))
        {
            leads.AddRange(prover.Future());
        }

        var ranked = leads.OrderByDescending(lead => (prover.Judge(lead.Calls), Weight(lead.Ask))).ToList();
        IEnumerable<Lead> Aimed(Lead lead) => targets.Where(target => lead.Ask.Carries(target.Naming.Name) && lead.Place.Node.Both.Any(node => node.Id == target.CompartmentId))
            .OrderByDescending(target => target.Within.Length)
            .Select(target => lead with { Calls = prover.Bench.Formulas.All(lead.Calls, prover.Names(lead.Ask, target.Naming)) })
            .Where(aimed => prover.Judge(aimed.Calls) == Possibility.Possible);
        foreach (var lead in ranked.Where(lead => !lead.Ask.IsUnlisted).SelectMany(Aimed).Take(MostTried).Concat(ranked.Take(MostTried)))
        {
            if (prover.Examples.Confirmed(lead) is { } example)
            {
                var words = new DeedWords(lead, example, targets);
                string? NameOf(string id) => targets.FirstOrDefault(target => target.Naming.Value == id)?.Words;
                return new(words.Who, words.What, prover.Examples.Explain(isAfter: true, lead, example, NameOf), prover.Examples.Explain(isAfter: false, lead, example, NameOf));
            }
        }

        if (ranked is not [var doubtful, ..])
        {
            return null;
        }

        var (caller, place) = Examples.Name(doubtful, null);
        var vague = new DeedWords(doubtful, new AccessExample(caller, doubtful.Ask.Operation.Name, place, [], TimeSearch.Usual), targets);
        return new(vague.Who, vague.What, null, null);
    }

    private static (bool IsListed, Verb, bool Destroys, int Shortness) Weight(Ask ask) => (
        !ask.IsUnlisted && ask.Further is null,
        ask.Operation.Permissions.Min(permission => permission.Verb),
        ask.Operation.Name.StartsWith("Delete", StringComparison.Ordinal),
        -ask.Operation.Name.Length);
}
