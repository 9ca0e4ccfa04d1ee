using System.Text.Json.Nodes;
using DisEmulator.Rows.Expressions;
using DisEmulator.Rows.Flows.Columns;
using DisEmulator.Rows.Flows.Ports;
using DisEmulator.Rows.Flows.Sql;
using DisEmulator.Rows.Json;

namespace DisEmulator.Rows.Flows.Operators;

/// <summary>Aggregate and pivot. Groups come out in the order of their keys, and without grouping there is one row.</summary>
internal static class Grouping
{
    private const string KeyValue = "%PIVOT_KEY_VALUE%";

    public static Outcome Aggregate(Step step)
    {
        var (keys, computing) = (KeysOf(step), new ComputedFields(step, step.Sides));
        var computed = Aggregates(step, computing, keys);
        return Finish(step, Grouped(step, step.Only.Stage.With(computing.Ordinal), keys, computed), keys, computed);
    }

    /// <summary>In two steps, as Spark does it, so that even a count is NULL where a group has no row for an alias.</summary>
    public static Outcome Pivot(Step step)
    {
        var axes = step.Operator.Texts("pivotKeys", "pivotAxis").Select(name => AttributeNames.Require([step.Only.Side], name, "the pivot axis")).ToList();
        var aliases = (step.Operator.At("pivotKeys", "pivotKeyValueMap") as JsonObject ?? []).Select(alias => (alias.Key, Test: Test(axes, alias.Key, alias.Value))).ToList();
        if (axes.Count == 0 || aliases.Count == 0)
        {
            throw FlowException.BadSetting($"its pivotKeys have no {(axes.Count == 0 ? "pivotAxis" : "pivotKeyValueMap")}");
        }

        var (keys, computing) = (KeysOf(step), new ComputedFields(step, step.Sides));
        var cells = Aggregates(step, computing, [.. keys, .. axes]);
        var computed = cells.ToDictionary(cell => cell.Key, IReadOnlyList<Column> (cell) =>
        [
            .. cell.Value.SelectMany(_ => aliases, (column, alias) => new Column(
                step.Group,
                NameOf(cell.Key, column.Name, alias.Key),
                step.Plan.Slot(new SqlValue($"first({column.Slot.Name}) FILTER ({alias.Test})", column.Type), column.Slot))),
        ]);
        var byAxes = Grouped(step, step.Only.Stage.With(computing.Ordinal), [.. keys, .. axes], cells);
        return Finish(step, Grouped(step, byAxes, keys, computed), keys, computed);
    }

    private static Outcome Finish(Step step, Stage stage, IReadOnlyList<Column> keys, Dictionary<JsonObject, IReadOnlyList<Column>> computed)
    {
        var order = string.Join(", ", keys.Select(key => $"{key.Slot.Name} NULLS FIRST"));
        return new Outcome(step.Plan.Counted(keys.Count == 0 ? stage : stage.OrderedBy(order)), [step.Only.Side with { Columns = keys }]) { Computed = computed };
    }

    private static Stage Grouped(Step step, Stage rows, IReadOnlyList<Column> keys, Dictionary<JsonObject, IReadOnlyList<Column>> computed)
    {
        // With it the query aggregates even if no other aggregate is used.
        var size = step.Plan.Slot(new SqlValue("count(*)", DataType.Long));
        size.Use();
        var clause = keys.Count == 0 ? "" : $" GROUP BY {Sets.Keys(keys)}";
        return Stage.Query([rows], keys.Select(key => key.Slot), [size, .. computed.Values.SelectMany(columns => columns, (_, column) => column.Slot)], () => rows.From + clause);
    }

    private static IReadOnlyList<Column> KeysOf(Step step)
    {
        const string What = "groupByColumns";
        var (side, rules) = (step.Only.Side, ProjectionRules.ConfigOf(step.Operator[What]));
        return rules.Objects("projectionRules").Any() ? step.StrictRules(What).Apply(rules, side)
            : [.. step.Operator.Texts("materializedGroupByColumns", "type", "pathNames").Select(name => AttributeNames.Require([side], name, What))];
    }

    private static Dictionary<JsonObject, IReadOnlyList<Column>> Aggregates(Step step, ComputedFields computing, IReadOnlyList<Column> keys) => step.OutputPorts
        .SelectMany(port => port.Objects("fields"))
        .Where(field => !OutputPorts.IsProxy(field) && !InputPorts.IsFixed(field))
        .ToDictionary(field => field, IReadOnlyList<Column> (field) => step.Attempt(() => computing.Compile(field).Select(result => result.Compiled switch
        {
            { UsesWindow: true } => throw FlowException.Unsupported($"{ComputedFields.Describe(field)} has a window, which the emulator takes only in an expression operator"),
            var compiled when compiled.FreeColumns.FirstOrDefault(use => !keys.Any(key => key.Slot.Name == use.Column.Sql)) is { } free => throw new FlowException(
                "INVALID_EXPRESSION",
                $"in {ComputedFields.Describe(field)}, {free.Name} at character {free.Position + 1} is neither grouped by nor inside an aggregate function"),
            _ => result.Column,
        }).ToList()) ?? []);

    private static string Test(List<Column> axes, string alias, JsonNode? listed)
    {
        var values = listed is JsonArray array ? [.. array.Select(value => value.Text())] : (List<string?>)[listed.Text()];
        return values.Count != axes.Count && axes.Count > 0
            ? throw FlowException.BadSetting($"the pivot alias {alias} has {values.Count} values, but there are {axes.Count} columns in pivotAxis")
            : string.Join(" AND ", axes.Zip(values, (axis, value) => $"{axis.Slot.Name} IS NOT DISTINCT FROM {ValueOf(axis, value).Sql}"));
    }

    private static SqlValue ValueOf(Column axis, string? value) => value is null ? SqlValue.Null(axis.Type)
        : (axis.Type.IsNested ? null : FlowParameters.Typed(value, axis.Type))
        ?? throw new FlowException("TYPE_MISMATCH", $"the pivot value '{value}' is not of the type of {axis.Path}, {axis.Type}");

    private static string NameOf(JsonObject field, string input, string alias) =>
        (field.Filled("columnNamePattern") ?? (ComputedFields.IsBulk(field) ? $"{ComputedFields.MacroInput}_{KeyValue}" : KeyValue))
        .Replace(ComputedFields.MacroInput, input, StringComparison.OrdinalIgnoreCase)
        .Replace(KeyValue, alias, StringComparison.OrdinalIgnoreCase);
}
