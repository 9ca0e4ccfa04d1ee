namespace DisEmulator.Policy;

/// <summary>
/// Rules that differ only in their conditions. Many of them are filed under the values that they insist on, so that a statement
/// for each of 500 workspaces costs one look-up.
/// </summary>
internal sealed class RuleBucket
{
    private const int MostScanned = 2;

    private readonly Rule[] _scanned;
    private readonly Shelf[] _shelves = [];

    public RuleBucket(Rule[] rules)
    {
        _scanned = Array.Find(rules, rule => rule.Statement.Condition is null) is { } unconditional ? [unconditional] : rules;
        if (_scanned.Length <= MostScanned)
        {
            return;
        }

        var guards = new Guards(rules.Select(rule => rule.Condition!));
        var guarded = rules.Select(rule => (Rule: rule, Guard: guards.Of(rule.Condition!))).ToList();
        _scanned = [.. guarded.Where(entry => entry.Guard is null).Select(entry => entry.Rule)];
        _shelves = [.. guarded
            .SelectMany(entry => entry.Guard ?? [], (entry, clue) => (entry.Rule, Clue: clue))
            .GroupBy(entry => entry.Clue.Shelf, StringComparer.OrdinalIgnoreCase)
            .Select(Shelve)];
    }

    public Rule? Find(in Facts facts)
    {
        foreach (var shelf in _shelves)
        {
            foreach (var value in shelf.Sample.Read(facts))
            {
                if (shelf.Rules.TryGetValue(shelf.Sample.PartOf(value), out var rules) && FirstThatHolds(rules, facts) is { } rule)
                {
                    return rule;
                }
            }
        }

        return FirstThatHolds(_scanned, facts);
    }

    private static Rule? FirstThatHolds(Rule[] rules, in Facts facts)
    {
        foreach (var rule in rules)
        {
            if (rule.ConditionHolds(facts))
            {
                return rule;
            }
        }

        return null;
    }

    private static Shelf Shelve(IEnumerable<(Rule Rule, Clue Clue)> entries) => new(
        entries.First().Clue,
        entries.GroupBy(entry => entry.Clue.Text, entry => entry.Rule, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(ofText => ofText.Key, ofText => ofText.Distinct().ToArray(), StringComparer.OrdinalIgnoreCase)
            .GetAlternateLookup<ReadOnlySpan<char>>());

    private sealed record Shelf(Clue Sample, Dictionary<string, Rule[]>.AlternateLookup<ReadOnlySpan<char>> Rules);
}
