using System.Text.Json.Nodes;
using DisEmulator.Rows.Json;

namespace DisEmulator.Rows.Flows.Columns;

/// <summary>Reads what a field or a rule stands for, from <c>scopeReference</c> or from the older <c>scope</c>.</summary>
internal static class Scopes
{
    /// <summary>The scope is a key, a shallow reference or a whole object.</summary>
    public static string? KeyOf(JsonNode? owner) =>
        owner.Filled("scopeReference", "referenceObject") ?? owner.Filled("scope") ?? owner.Filled("scope", "key");

    /// <summary>The position of the side that a proxy field stands for; null if its scope names none of them.</summary>
    public static int? SideOf(JsonObject field, IReadOnlyList<Side> sides)
    {
        var owner = OwnerIn(field);
        var (key, name) = (KeyOf(owner), owner.Filled("scope", "name") ?? owner.Filled("scope") ?? owner.Filled("scopeReference", "refObjectName"));
        var all = Enumerable.Range(0, sides.Count).ToList();
        return all.FindAll(at => key is not null && sides[at].Keys.Contains(key)) is [var keyed] ? keyed
            : all.FindAll(at => name is not null && sides[at].IsNamed(name)) is [var named] ? named
            : null;
    }

    /// <summary>The one column that a proxy field stands for, if its scope is no more than that.</summary>
    public static string? ColumnOf(JsonObject field) => OwnerIn(field) switch
    {
        var owner when owner.Text("scopeReference", "referenceType") == "BOUND_ENTITY_SHAPE_FIELD" => owner.Filled("scopeReference", "refObjectName"),
        var owner when KeyOf(owner) is { } key && AttributeNames.NameIn(key) != key => key,
        _ => null,
    };

    private static JsonNode? OwnerIn(JsonObject field) => (field["scopeReference"] ?? field["scope"]) is null ? ProjectionRules.ConfigOf(field) : field;
}
