namespace DisEmulator.Policy;

/// <summary>The rules of one kind that cover one permission, by subject and then by place.</summary>
internal sealed class RuleTable(IEnumerable<Rule> rules)
{
    private readonly Dictionary<Key, Dictionary<Key, RuleBucket>> _buckets = rules
        .SelectMany(rule => rule.Subjects, (rule, subject) => (Rule: rule, Subject: subject))
        .GroupBy(entry => entry.Subject, entry => entry.Rule)
        .ToDictionary(
            ofSubject => ofSubject.Key,
            ofSubject => ofSubject.GroupBy(rule => rule.Place!).ToDictionary(inPlace => inPlace.Key, inPlace => new RuleBucket([.. inPlace])));

    /// <summary>A rule for one of the subjects, in one of the places, whose condition holds.</summary>
    public Rule? Find(Key[] subjects, Key[] places, in Facts facts)
    {
        foreach (var subject in subjects)
        {
            if (!_buckets.TryGetValue(subject, out var byPlace))
            {
                continue;
            }

            foreach (var place in places)
            {
                if (byPlace.TryGetValue(place, out var bucket) && bucket.Find(facts) is { } rule)
                {
                    return rule;
                }
            }
        }

        return null;
    }
}
