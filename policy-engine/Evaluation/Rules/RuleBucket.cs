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
            .SelectMany(entry => entry.Guard ?? [], (entry, test) => (entry.Rule, Test: test))
            .GroupBy(entry => entry.Test.Comparison.Variable.Text, StringComparer.OrdinalIgnoreCase)
            .Select(Shelve)];
    }

    public Rule? Find(in Facts facts)
    {
        foreach (var shelf in _shelves)
        {
            foreach (var value in shelf.Read(facts))
            {
                if (shelf.Rules.TryGetValue(value, out var rules) && FirstThatHolds(rules, facts) is { } rule)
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

    private static Shelf Shelve(IEnumerable<(Rule Rule, ValueTest Test)> entries) => new(
        entries.First().Test.Read,
        entries.SelectMany(entry => entry.Test.OnlyValues!, (entry, value) => (entry.Rule, Value: value))
            .GroupBy(entry => entry.Value, entry => entry.Rule, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(ofValue => ofValue.Key, ofValue => ofValue.Distinct().ToArray(), StringComparer.OrdinalIgnoreCase));

    private sealed record Shelf(ReadVariable Read, Dictionary<string, Rule[]> Rules);
}
