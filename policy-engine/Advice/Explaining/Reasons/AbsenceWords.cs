namespace DisEmulator.Policy;

/// <summary>Says why a request has no value for a variable.</summary>
internal static class AbsenceWords
{
    public static string Of(string variable, Condition leaf, Facts facts)
    {
        var effect = leaf is Comparison { IsNegated: true } ? "so the comparison is false, even though it is negated" : "so the comparison is false";
        var isKnown = VariableCatalog.Find(variable) is not null;
        var help = isKnown ? null : Spelling.DidYouMean(variable, VariableCatalog.All.Where(name => name[^1] != '*'));
        return $"{Show.Text(variable)} is absent {Where(variable, facts)}, {effect}{(help is null ? "" : "; " + help)}";
    }

    private static string Where(string variable, Facts facts)
    {
        bool Starts(string prefix) => variable.StartsWith(prefix, StringComparison.OrdinalIgnoreCase);
        var operation = facts.Request.Operation;
        return Starts(VariableReader.TargetCompartmentTag) ? $"(neither {facts.Compartment!.Label} nor a compartment above it has that tag)"
            : Starts(VariableReader.GroupTag) ? $"(no group of {facts.Caller.Label} has that tag)"
            : Starts(VariableReader.CallerCompartmentTag) ? $"(the compartment of {facts.Caller.Label} lacks that tag)"
            : Starts("request.networkSource.name") ? facts.Request.SourceAddress is { } address ? $"({address} is in no network source)" : "(the request gives no address)"
            : Starts("request.region") ? $"(the key of the region {Show.Value(facts.Compartment!.Tenancy.Model.Region)} is not known)"
            : Starts("request.") ? $"for {facts.Caller.Label}"
            : operation.Carries(variable) ? $"from this {operation.ApiName} request"
            : $"on {operation.ApiName}";
    }
}
