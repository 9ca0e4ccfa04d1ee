namespace DisEmulator.Policy;

/// <summary>The names and values that some statements and matching rules mention. Only these can tell two requests apart.</summary>
internal sealed class Vocabulary
{
    private const string TagInfix = ".tag.";
    private const string RuleTagSuffix = ".value";

    public Vocabulary(IEnumerable<TenancyIndex> tenancies)
    {
        foreach (var tenancy in tenancies)
        {
            Rules.AddRange(tenancy.Rules.All.Where(rule => rule.Faults.Count == 0));
            foreach (var variable in tenancy.Principals.MatchingRules.SelectMany(rule => Note(rule.Condition)))
            {
                TagKeys.UnionWith(variable.EndsWith(RuleTagSuffix, StringComparison.OrdinalIgnoreCase) ? TagKeyIn($".{variable[..^RuleTagSuffix.Length]}") : []);
            }
        }

        Variables.UnionWith(Rules.SelectMany(rule => Note(rule.Statement.Condition)));
        TagKeys.UnionWith(Variables.SelectMany(TagKeyIn));
    }

    /// <summary>Those that have an effect.</summary>
    public List<Rule> Rules { get; } = [];

    public HashSet<string> Variables { get; } = Set([]);

    public HashSet<string> Values { get; } = Set([]);

    public HashSet<string> TagKeys { get; } = Set([]);

    public static HashSet<string> Set(IEnumerable<string> texts) => new(texts, StringComparer.OrdinalIgnoreCase);

    /// <summary>The first names in the subjects of this kind: services, or types of resource.</summary>
    public IEnumerable<string> Named(SubjectKind kind) =>
        Set(Rules.Select(rule => rule.Statement.Subject).Where(subject => subject.Kind == kind).SelectMany(subject => subject.Members, (_, member) => member.Name.Text));

    private static string[] TagKeyIn(string variable) =>
        variable.IndexOf(TagInfix, StringComparison.OrdinalIgnoreCase) is >= 0 and var at ? [variable[(at + TagInfix.Length)..]] : [];

    private IEnumerable<string> Note(Condition? condition)
    {
        Values.UnionWith(condition?.Leaves().SelectMany(leaf => leaf is SetComparison sets ? sets.Left.Concat(sets.Right) : (leaf as Comparison)?.Operands ?? []).Select(value => value.Text) ?? []);
        return condition?.Variables().Select(variable => variable.Text) ?? [];
    }
}
