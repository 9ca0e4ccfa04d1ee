using System.Text.Json.Nodes;
using DisEmulator.Rows.Expressions;
using DisEmulator.Rows.Flows.Columns;
using DisEmulator.Rows.Flows.Operators;
using DisEmulator.Rows.Flows.Sql;
using DisEmulator.Rows.Json;

namespace DisEmulator.Rows.Flows;

/// <summary>One entity of a data loader task, and the entity that it is loaded into.</summary>
internal sealed record EntityLoad(string Source, string Target);

/// <summary>Picks the entities of a data loader task that loads many, and names their targets. The flow is then planned once for each.</summary>
internal static class EntityLoads
{
    public static bool LoadsMany(JsonObject task) => task.Text("modelType") == "DATA_LOADER_TASK" && task.Flag("isSingleLoad") == false;

    public static bool IsEntityMap(JsonObject map) => map.Text("modelType") is "NAMED_ENTITY_MAP" or "RULE_BASED_ENTITY_MAP";

    /// <param name="flow">With the task in its context.</param>
    /// <param name="sources">The tables of the source's schema, or the objects of its bucket.</param>
    /// <param name="targets">The same for the target.</param>
    /// <param name="isTable">Whether the target is a database.</param>
    /// <exception cref="FlowException">The task picks nothing, or does not say what it picks in a way that the emulator knows.</exception>
    public static IReadOnlyList<EntityLoad> Of(Flow flow, IReadOnlyList<string> sources, IReadOnlyList<string> targets, bool isTable)
    {
        if ((flow.Sources, flow.Targets) is not ([var source], [var target]))
        {
            throw FlowException.BadSetting("a task that loads many entities must have one source and one target");
        }

        var root = flow.Context.Task.At("conditionalCompositeFieldMap") as JsonObject ?? [];
        List<JsonObject> MapsFor(string? entity) =>
        [
            .. target.Node.Incoming.Select(edge => edge.InputLink["fieldMap"]).Append(root)
                .SelectMany(map => FieldMaps.Leaves(map, inner => entity is null || InScope(flow, inner, [entity]).Any()))
                .Where(IsEntityMap),
        ];
        var loads = Picked(flow, source, root, MapsFor(null), sources, targets)
            .Select(entity => new EntityLoad(entity, Mapped(MapsFor(entity), entity, targets) ?? TargetName(target, entity, isTable)))
            .ToList();
        return loads.Count > 0 ? loads : throw new FlowException("NO_ENTITY", "the task picks none of the entities that are there", source.Node);
    }

    /// <summary>The name of a target that is named after its source. A table's name has no dots and no slashes.</summary>
    public static string TargetName(FlowEnd target, string source, bool isTable) =>
        target.Operator.Text("targetEntityNamePrefix") + (isTable && source.AsSpan().ContainsAny("./*") ? ColumnGroup.NameFor(source) : source)
        + target.Operator.Text("targetEntityNameSuffix");

    /// <summary>The entities that the rules of a map's <c>fieldMapScope</c> let through.</summary>
    public static IEnumerable<string> InScope(Flow flow, JsonObject map, IReadOnlyList<string> entities, Action<string>? unmatched = null)
    {
        var (plan, group) = (new PlanBuilder(), new ColumnGroup([""], [], isSource: true));
        var side = new Side([.. entities.Select(name => new Column(group, name, plan.Slot(SqlValue.Null(DataType.String))))]);
        return new ProjectionRules(flow.Parameters, unmatched ?? (_ => { })).Apply([.. map.Objects("fieldMapScope")], side).Select(column => column.FirstName);
    }

    private static IEnumerable<string> Picked(
        Flow flow, FlowEnd source, JsonObject root, List<JsonObject> maps, IReadOnlyList<string> sources, IReadOnlyList<string> targets)
    {
        FlowException Missing(string name) =>
            new("NO_ENTITY", $"the task names the entity {name}, which is not there{AttributeNames.Hint(name, sources)}", source.Node);
        var named = maps.Select(map => map.Filled("sourceEntity")).OfType<string>().Select(NameIn)
            .Select(name => sources.Where(entity => AttributeNames.Same(entity, name)).MinBy(entity => entity != name) ?? throw Missing(name))
            .ToList();
        if (root.Objects("fieldMapScope").Any())
        {
            var excluded = root.Objects("fieldMapScope").Where(rule => rule.Text("ruleType") == "EXCLUDE").SelectMany(rule => rule.Texts("names"));
            var unmatched = new List<string>();
            var picked = InScope(flow, root, sources, unmatched.Add);
            return unmatched.Except(excluded).FirstOrDefault() is { } absent ? throw Missing(absent) : picked;
        }

        if ((source.Operator.Filled("entity", "resourceName") ?? source.Operator.Filled("entity", "name")) is { } text)
        {
            return sources.Where(new NamePattern(NameIn(text), isRegex: false).Matches).Union(named);
        }

        return maps.Count > 0
            ? sources.Where(entity => named.Contains(entity) || Mapped(maps, entity, targets) is not null)
            : throw FlowException.Unsupported("the emulator finds the entities to load only in fieldMapScope, in entity maps or in a pattern, and the task has none").In(source.Node);
    }

    /// <summary>What the last map that fits makes of an entity; null if none fits.</summary>
    private static string? Mapped(List<JsonObject> maps, string entity, IReadOnlyList<string> targets) => maps.Select(map => map switch
    {
        _ when map.Text("modelType") == "NAMED_ENTITY_MAP" =>
            AttributeNames.Same(NameIn(map.Text("sourceEntity") ?? ""), entity) && map.Filled("targetEntity") is { } name ? NameIn(name) : null,
        _ when map.Text("mapType") != "MAPBYNAME" && map.Filled("fromPattern") is { } pattern =>
            new NamePattern(pattern, map.Flag("isJavaRegexSyntax") == true).Rewrite(entity, map.Filled("toPattern") ?? "$0"),
        _ => ((string[])[entity, ColumnGroup.NameFor(entity), Path.GetFileNameWithoutExtension(entity)])
            .SelectMany(name => targets.Where(known => AttributeNames.Same(known, name)))
            .FirstOrDefault(),
    }).LastOrDefault(name => name is not null);

    private static string NameIn(string nameOrKey) => nameOrKey.Split("_ENTITY:", 2)[^1];
}
