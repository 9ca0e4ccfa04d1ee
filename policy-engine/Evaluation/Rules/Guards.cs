namespace DisEmulator.Policy;

/// <summary>Finds a condition's guard: tests for fixed values, one of which must hold for the condition to be anything but false.</summary>
internal sealed class Guards
{
    private readonly Dictionary<string, int> _mentions = new(StringComparer.OrdinalIgnoreCase);

    public Guards(IEnumerable<Test> conditions)
    {
        foreach (var mention in conditions.SelectMany(FixedTests).SelectMany(Mentions))
        {
            _mentions[mention] = _mentions.GetValueOrDefault(mention) + 1;
        }
    }

    /// <summary>Null if there is none. Of several, the one whose values the other conditions share least.</summary>
    public List<ValueTest>? Of(Test condition)
    {
        if (condition is not GroupTest group)
        {
            return condition is ValueTest { OnlyValues: not null } test ? [test] : null;
        }

        var members = Array.ConvertAll(group.Members, Of);
        return group.IsAll ? members.OfType<List<ValueTest>>().MinBy(guard => guard.SelectMany(Mentions).Max(mention => _mentions[mention]))
            : members.Contains(null) ? null
            : [.. members.SelectMany(guard => guard!)];
    }

    private static IEnumerable<ValueTest> FixedTests(Test condition) => condition switch
    {
        GroupTest group => group.Members.SelectMany(FixedTests),
        ValueTest { OnlyValues: not null } test => [test],
        _ => [],
    };

    private static IEnumerable<string> Mentions(ValueTest test) => test.OnlyValues!.Select(value => $"{test.Comparison.Variable.Text}={value}");
}
