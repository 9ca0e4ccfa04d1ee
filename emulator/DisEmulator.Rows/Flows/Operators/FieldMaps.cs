using System.Text.Json.Nodes;
using DisEmulator.Rows.Expressions;
using DisEmulator.Rows.Flows.Columns;
using DisEmulator.Rows.Json;

namespace DisEmulator.Rows.Flows.Operators;

/// <summary>Pairs incoming columns with a target's. Names match without regard to case and group, and a later map wins.</summary>
/// <param name="step">The target.</param>
/// <param name="shape">Its columns; null for a new entity, which gets whatever columns the maps name.</param>
internal sealed class FieldMaps(Step step, IReadOnlyList<StructField>? shape)
{
    private const string What = "a field map";

    private readonly Side _incoming = step.Only.Side;
    private readonly OrderedDictionary<string, Column> _mapped = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, List<Column>> _doubtful = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether a map does more than pass columns on under their own names.</summary>
    public static bool Changes(JsonNode? map) => Leaves(map, _ => true).Any(leaf => leaf.Text("mapType") is not ("MAPBYNAME" or "MAPBYPOSITION"));

    /// <summary>The maps inside a composite one. Those of a conditional one count only if it applies.</summary>
    public static IEnumerable<JsonObject> Leaves(JsonNode? map, Func<JsonObject, bool> applies) => map is not JsonObject json ? []
        : json["fieldMaps"] is null && json.Text("modelType") is not ("COMPOSITE_FIELD_MAP" or "CONDITIONAL_COMPOSITE_FIELD_MAP") && json.Count > 0 ? [json]
        : applies(json) ? json.Objects("fieldMaps").SelectMany(inner => Leaves(inner, applies))
        : [];

    /// <summary>The incoming column for each of the target's that has one. Without any map, columns are mapped by name.</summary>
    public OrderedDictionary<string, Column> Apply(IReadOnlyList<string> entities)
    {
        bool Applies(JsonObject map) => !map.Objects("fieldMapScope").Any() || EntityLoads.InScope(step.Flow, map, entities).Any();
        var own = Leaves(step.Only.Link["fieldMap"], Applies).Where(map => !EntityLoads.IsEntityMap(map)).ToList();
        var ofTask = Leaves(step.Flow.Context.Task.At("conditionalCompositeFieldMap"), Applies).Where(map => !EntityLoads.IsEntityMap(map));
        foreach (var map in own.DefaultIfEmpty(new JsonObject { ["modelType"] = "RULE_BASED_FIELD_MAP" }).Concat(ofTask))
        {
            switch (map.Text("modelType"))
            {
                case "RULE_BASED_FIELD_MAP":
                    MapByRule(map);
                    break;
                case "DIRECT_FIELD_MAP" or "DIRECT_NAMED_FIELD_MAP":
                    MapDirectly(map);
                    break;
                default:
                    throw FlowException.Unsupported($"the emulator does not know the field map {map.Text("modelType") ?? "that has no modelType"}");
            }
        }

        foreach (var (name, twins) in _doubtful)
        {
            var both = string.Join(" and ", twins.Take(5).Select(column => column.Path));
            step.Note("AMBIGUOUS_COLUMN", shape is null && !step.Flow.Context.IsDesignTime
                ? throw new FlowException("DUPLICATE_COLUMN", $"{both} would both be written as {name}; exclude or rename one of them")
                : $"{both} both match {name}{(shape is null ? ", which a new entity can have only once" : ", and the first is taken")}");
        }

        return _mapped;
    }

    private void MapByRule(JsonObject map)
    {
        var from = step.Through(map["fromRuleConfig"], _incoming);
        var to = shape is null ? null : TargetsOf(map);
        var type = map.Filled("mapType")?.ToUpperInvariant() ?? (map.Filled("fromPattern") is null ? "MAPBYNAME" : "MAPBYPATTERN");
        var pairs = type switch
        {
            "MAPBYPOSITION" when to is not null => from.Zip(to, (column, name) => (Column: column, Name: (string?)name)),
            "MAPBYNAME" or "MAPBYPOSITION" => from.Select(column => (Column: column, Name: (string?)column.Name)),
            "MAPBYPATTERN" => ByPattern(map, from),
            _ => throw FlowException.BadSetting($"{What} has the unknown mapType {type}"),
        };
        var allowed = to?.ToHashSet(StringComparer.OrdinalIgnoreCase);
        var matches = pairs.Where(pair => pair.Name is not null && allowed?.Contains(pair.Name) != false).ToList();
        var namesakes = matches.ToLookup(pair => pair.Name!, pair => pair.Column, StringComparer.OrdinalIgnoreCase);

        // Of two namesakes the computed one wins, and of two computed ones the later.
        foreach (var (column, name) in matches)
        {
            var twins = namesakes[name!].ToList();
            var computed = twins.FindLast(twin => !twin.Group.IsSource);
            if (column == (computed ?? twins.MinBy(twin => to?.Contains(twin.Name) != true)))
            {
                Set(name!, column, computed is null && twins.Count > 1 ? twins : null);
            }
        }
    }

    private IEnumerable<(Column Column, string? Name)> ByPattern(JsonObject map, IReadOnlyList<Column> from)
    {
        var (source, target) = (step.Flow.Parameters.Text(map, "fromPattern"), step.Flow.Parameters.Text(map, "toPattern"));
        var pattern = source is null || target is null
            ? throw FlowException.BadSetting("a map by pattern needs both a fromPattern and a toPattern")
            : new NamePattern(source, map.Flag("isJavaRegexSyntax") == true);
        return from.Select(column => (column, pattern.Rewrite(column.Name, target)));
    }

    private List<string> TargetsOf(JsonObject map)
    {
        var columns = shape!.Select(column => new Column(step.Group, column.Name, step.Plan.Slot(SqlValue.Null(column.Type))));
        return [.. step.Through(map["toRuleConfig"], new Side([.. columns])).Select(column => column.FirstName)];
    }

    private void MapDirectly(JsonObject map)
    {
        var (source, target) = (NameOf(map, "source"), NameOf(map, "target"));
        var found = map.Filled("sourceScopeReference", "referenceObject") ?? map.Filled("sourceTypedObject");
        var column = Incoming(source, found);
        var names = shape?.Select(known => known.Name).ToList();
        var bare = AttributeNames.NameIn(Shapes.Of(step).FirstOrDefault(known => known.Field.Text("key") == target)?.Name ?? target);
        var name = names is null ? bare : names.Find(known => AttributeNames.Same(known, bare)) ?? names.Find(known => bare.EndsWith($".{known}", StringComparison.OrdinalIgnoreCase))
            ?? throw new FlowException("UNKNOWN_COLUMN", $"{What} leads to {bare}, which is not a column of the target{AttributeNames.Hint(bare, names)}");
        Set(name, column, twins: null);
    }

    /// <param name="name">A name, a path or a field's key.</param>
    /// <param name="owner">The key of what holds the column, or of the column itself, which tells namesakes apart.</param>
    private Column Incoming(string name, string? owner)
    {
        var (found, members) = AttributeNames.Find([_incoming], name);
        if (found.Count == 0)
        {
            found = AttributeNames.FirstNamed(_incoming.Columns, name, group => owner is not null && group.HasKey(owner));
        }

        var owned = owner is null ? [] : found.Where(column => column.Group.HasKey(owner)).Concat(AttributeNames.Find([_incoming], owner).Columns.Intersect(found));
        return (members.Count > 0 ? null : found is [var only] ? only : owned.FirstOrDefault() ?? found.LastOrDefault(column => !column.Group.IsSource))
            ?? AttributeNames.Require([_incoming], name, What);
    }

    private static string NameOf(JsonObject map, string end) =>
        map.Filled($"{end}FieldName") ?? map.Filled($"{end}ScopeReference", "refObjectName") ?? map.Filled($"{end}ScopeReference", "referenceObject")
        ?? map.Filled($"{end}TypedObject") ?? throw FlowException.BadSetting($"a direct field map names no {end} field");

    private void Set(string name, Column column, List<Column>? twins)
    {
        _mapped[name] = column;
        _doubtful.Remove(name);
        if (twins is not null)
        {
            _doubtful[name] = twins;
        }
    }
}
