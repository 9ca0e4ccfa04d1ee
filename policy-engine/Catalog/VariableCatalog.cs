namespace DisEmulator.Policy;

/// <summary>The names of the variables that conditions can test. A name ending in <c>.*</c> goes on with a tag's namespace and key.</summary>
internal static class VariableCatalog
{
    /// <summary>Those that do not depend on the operation's service.</summary>
    public static IReadOnlyList<string> General { get; } =
    [
        "request.operation", "request.permission", "request.service",
        "request.user.id", "request.user.name", "request.user.authn-type", "request.user.mfaTotpVerified",
        "request.groups.id", "request.groups.name", "request.dynamicgroup.id", "request.dynamicgroup.name",
        "request.principal.id", "request.principal.type", "request.principal.compartment.id",
        "request.principal.group.tag.*", "request.principal.compartment.tag.*",
        "request.resource.compartment.id", "request.instance.id", "request.instance.compartment.id",
        "request.service.name", "request.domain.id", "request.domain.name", "request.region", "request.ad", "request.networkSource.name",
        "request.utc-timestamp", "request.utc-timestamp.month-of-year", "request.utc-timestamp.day-of-month",
        "request.utc-timestamp.day-of-week", "request.utc-timestamp.time-of-day",
        "target.compartment.id", "target.compartment.name", "target.tenant.id", "target.tenant.name",
        "target.resource.compartment.tag.*",
    ];

    /// <summary>The general variables, then those that some operation carries.</summary>
    public static IReadOnlyList<string> All { get; } = [.. General, .. OperationCatalog.All.SelectMany(operation => operation.Variables).Distinct()];

    /// <summary>The entry of <see cref="All"/> for a name as a statement spells it, or null.</summary>
    public static string? Find(string name) => All.FirstOrDefault(entry => Matches(entry, name));

    /// <summary>Every service's variables start so. Any other word with a dot was surely meant as a value.</summary>
    public static bool LooksLikeVariable(string name) =>
        name.StartsWith("request.", StringComparison.OrdinalIgnoreCase) || name.StartsWith("target.", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether a request can have several values for it at once.</summary>
    public static bool HasSeveralValues(string name) => Array.Exists(
        ["request.groups.", "request.dynamicgroup.", "request.networkSource.", "target.policy.type", VariableReader.GroupTag, VariableReader.TargetCompartmentTag],
        start => name.StartsWith(start, StringComparison.OrdinalIgnoreCase));

    public static bool IsGeneral(string name) => General.Any(entry => Matches(entry, name));

    public static bool Matches(string entry, string name) => entry[^1] == '*'
        ? name.Length >= entry.Length && name.AsSpan().StartsWith(entry.AsSpan(..^1), StringComparison.OrdinalIgnoreCase)
        : entry.Equals(name, StringComparison.OrdinalIgnoreCase);
}
