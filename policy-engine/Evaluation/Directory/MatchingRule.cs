namespace DisEmulator.Policy;

/// <summary>What a matching rule can see of a resource.</summary>
internal sealed record MatchedResource(string Type, string Id, string CompartmentId, IReadOnlyDictionary<string, string>? DefinedTags)
{
    private const string TagPrefix = "tag.";
    private const string TagSuffix = ".value";

    public string? ValueOf(string variable) => variable.ToLowerInvariant() switch
    {
        "resource.type" => Type,
        "resource.id" => Id,
        "resource.compartment.id" => CompartmentId,
        "instance.id" when IsInstance => Id,
        "instance.compartment.id" when IsInstance => CompartmentId,
        _ => DefinedTags?.FirstOrDefault(tag => variable.Equals(TagPrefix + tag.Key + TagSuffix, StringComparison.OrdinalIgnoreCase)).Value,
    };

    private bool IsInstance => Type == Principal.InstanceType;
}

/// <summary>A dynamic group with its parsed rule.</summary>
internal sealed class MatchingRule(DynamicGroup model)
{
    public Group Group { get; } = new(model.Id, model.Name) { Domain = model.Domain, DefinedTags = model.DefinedTags };

    public string Text => model.MatchingRule;

    /// <summary>Null if the text does not parse.</summary>
    public Condition? Condition { get; } = MatchingRuleParser.Parse(model.MatchingRule).Rule;

    public bool Matches(MatchedResource resource) => Condition is not null && Holds(Condition, resource);

    /// <summary>Whether the rule would match if each value that lacks its quotes fitted. A deny takes in such a resource.</summary>
    public bool MayMatch(MatchedResource resource) => Condition is not null && Holds(Condition, resource, ifUnquoted: true);

    public static bool Holds(Condition condition, MatchedResource resource, bool ifUnquoted = false) => condition switch
    {
        ConditionGroup { IsAll: true } group => group.Members.All(member => Holds(member, resource, ifUnquoted)),
        ConditionGroup group => group.Members.Any(member => Holds(member, resource, ifUnquoted)),
        Comparison { Operands: [{ Kind: OperandKind.Variable }] } => ifUnquoted,
        Comparison comparison when resource.ValueOf(comparison.Variable.Text) is { } value =>
            comparison.Operands is not [var operand] || value.Equals(operand.Text, StringComparison.OrdinalIgnoreCase) != comparison.IsNegated,
        _ => false,
    };
}
