namespace DisEmulator.Policy;

/// <summary>Chooses which of a request's variables an explanation lists.</summary>
internal static class ShownVariables
{
    private static readonly string[] General =
    [
        "target.compartment.id", "target.compartment.name", "request.operation", "request.permission", "request.principal.type",
        "request.principal.id", "request.user.id", "request.user.name", "request.groups.name", "request.dynamicgroup.name",
        "request.resource.compartment.id", "request.region",
    ];

    public static List<Variable> All(Explanation explanation) => Read(explanation, Particular(explanation).Concat(General));

    /// <summary>Only the target's and those tested, less what the text's other lines say.</summary>
    public static List<Variable> ForText(Explanation explanation) =>
        Read(explanation, Particular(explanation).Except(["request.operation", "request.permission"], StringComparer.OrdinalIgnoreCase));

    private static IEnumerable<string> Particular(Explanation explanation) =>
        explanation.Facts.Request.Target.Select(variable => variable.Name).Concat(explanation.TestedVariables.Select(variable => variable.Text))
            .Select(name => VariableCatalog.Find(name) is [.., not '*'] and var listed ? listed : name);

    private static List<Variable> Read(Explanation explanation, IEnumerable<string> names)
    {
        var facts = explanation.Facts;
        return (facts.Compartment?.Tenancy ?? facts.Caller.Home) is not { } tenancy ? [] : [.. names
            .Distinct(StringComparer.OrdinalIgnoreCase)
            .Where(name => facts.Request.Time != default || !VariableReader.IsAboutTime(name))
            .Select(name => (Name: name, Values: VariableReader.For(name, tenancy)(facts).ToList()))
            .Where(variable => variable.Values.Count > 0)
            .Select(variable => new Variable(variable.Name, string.Join(", ", variable.Values)))];
    }
}
