using DisEmulator.Policy;

namespace DisEmulator.SeedData;

/// <summary>The limits that a tenancy can have raised, by the names that a scenario and the store give them.</summary>
internal static class RaisedLimits
{
    public const int Highest = 100_000;

    public static IReadOnlyList<(string Key, int Value)> Of(TenancyLimits limits) =>
    [
        ("compartments", limits.Compartments), ("policies", limits.Policies), ("statementsPerPolicy", limits.StatementsPerPolicy),
        ("statementsPerPath", limits.StatementsPerPath), ("dynamicGroups", limits.DynamicGroups), ("networkSources", limits.NetworkSources),
    ];

    /// <summary>Those that are not the usual ones.</summary>
    public static IEnumerable<(string Key, int Value)> Unusual(TenancyLimits limits) => Of(limits).Except(Of(TenancyLimits.Usual));

    /// <param name="find">Gives the value under a name, or null for the usual one.</param>
    public static TenancyLimits From(Func<string, int?> find) => new()
    {
        Compartments = find("compartments") ?? TenancyLimits.Usual.Compartments,
        Policies = find("policies") ?? TenancyLimits.Usual.Policies,
        StatementsPerPolicy = find("statementsPerPolicy") ?? TenancyLimits.Usual.StatementsPerPolicy,
        StatementsPerPath = find("statementsPerPath") ?? TenancyLimits.Usual.StatementsPerPath,
        DynamicGroups = find("dynamicGroups") ?? TenancyLimits.Usual.DynamicGroups,
        NetworkSources = find("networkSources") ?? TenancyLimits.Usual.NetworkSources,
    };

    public static TenancyLimits Read(InputNode? node) => node?.AsMap("`limits`", [.. Of(TenancyLimits.Usual).Select(limit => limit.Key)]) is { } map
        ? From(key => map.Integer(key, 1, Highest))
        : TenancyLimits.Usual;
}
