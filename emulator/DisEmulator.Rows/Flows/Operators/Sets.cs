using DisEmulator.Rows.Expressions;
using DisEmulator.Rows.Flows.Columns;
using DisEmulator.Rows.Flows.Ports;
using DisEmulator.Rows.Flows.Sql;
using DisEmulator.Rows.Json;

namespace DisEmulator.Rows.Flows.Operators;

/// <summary>Distinct, union, minus and intersect. Two NULLs are alike, and rows stay in the order in which they first came.</summary>
internal static class Sets
{
    public static Outcome Distinct(Step step) => new(step.Plan.Counted(Unique(step, step.Only.Stage, step.Only.Side.Columns)), step.Sides);

    public static Outcome Union(Step step)
    {
        var (stage, side, _) = Stack(step, "unionType");
        return new Outcome(step.Plan.Counted(step.Operator.Flag("isAll") == true ? stage : Unique(step, stage, side.Columns)), [side]);
    }

    public static Outcome Minus(Step step) => Compare(step, "minusType", keepsShared: false);

    public static Outcome Intersect(Step step) => Compare(step, "intersectType", keepsShared: true);

    /// <summary>The columns as a list of keys for SQL, marked as used.</summary>
    /// <exception cref="FlowException">One holds a map, which Spark cannot compare.</exception>
    public static string Keys(IEnumerable<Column> columns) => string.Join(", ", columns.DistinctBy(column => column.Slot).Select(column => HoldsMap(column.Type)
        ? throw new FlowException("TYPE_MISMATCH", $"the column {column.Path} is {column.Type}, and maps cannot be compared")
        : column.Slot.Use()));

    private static bool HoldsMap(DataType type) => type switch
    {
        ArrayType array => HoldsMap(array.Element),
        StructType nested => nested.Fields.Any(member => HoldsMap(member.Type)),
        _ => type is MapType,
    };

    public static Stage Unique(Step step, Stage stage, IReadOnlyList<Column> columns, string having = "true")
    {
        var (ordinal, keys) = (step.Plan.Ordinal(), RowKeys(columns));
        var numbered = stage.With(ordinal);
        var order = $"min({ordinal.Use()})";
        return Stage.Query([numbered], columns.Select(column => column.Slot), [], () => $"{numbered.From} GROUP BY {keys} HAVING {having} ORDER BY {order}");
    }

    private static string RowKeys(IReadOnlyList<Column> columns) => columns.Count > 0 ? Keys(columns) : throw new FlowException("NO_COLUMNS", "its rules let no column in");

    private static Outcome Compare(Step step, string pairing, bool keepsShared)
    {
        var (stage, side, mark) = Stack(step, pairing);
        var isPrimary = mark.Use();
        if (step.Operator.Flag("isAll") != true)
        {
            var having = $"bool_or({isPrimary}) AND {(keepsShared ? "NOT " : "")}bool_and({isPrimary})";
            return new Outcome(step.Plan.Counted(Unique(step, stage, side.Columns, having)), [side]);
        }

        // Of the primary's copies of a row, as many are shared as the other input has.
        var (ordinal, keys) = (step.Plan.Ordinal(), RowKeys(side.Columns));
        var numbered = stage.With(ordinal);
        var copy = $"row_number() OVER (PARTITION BY {keys} ORDER BY {ordinal.Use()})";
        var keeps = $"{isPrimary} AND {copy} {(keepsShared ? "<=" : ">")} count(*) FILTER (NOT {isPrimary}) OVER (PARTITION BY {keys})";
        var kept = Stage.Query([numbered], side.Columns.Select(column => column.Slot), [], () => $"{numbered.From} QUALIFY {keeps} ORDER BY {ordinal.Name}");
        return new Outcome(step.Plan.Counted(kept), [side]);
    }

    /// <summary>The primary's rows and then the other input's, under the primary's names and types, with a slot that is true for the primary's.</summary>
    private static (Stage Stage, Side Side, Slot Mark) Stack(Step step, string pairing)
    {
        var inputs = step.Take(2);
        var proxy = step.OutputPorts.SelectMany(port => port.Objects("fields")).FirstOrDefault(OutputPorts.IsProxy);
        var at = (proxy is null ? null : Scopes.SideOf(proxy, step.Sides)) ?? 0;
        var (primary, other) = (inputs[at], inputs[1 - at]);
        var pairs = step.Choice(pairing, "NAME", "POSITION") == "NAME" ? ByName(primary.Side, other.Side) : ByPosition(primary.Side, other.Side);
        var seconds = pairs.Select(pair => Convert(step, pair.Other, pair.Primary)).ToList();
        var columns = pairs.Select((pair, i) => pair.Primary with { Slot = step.Plan.Slot(pair.Primary.Slot.Value, pair.Primary.Slot, seconds[i]) }).ToList();
        var (mark, otherMark) = (step.Plan.Slot(new SqlValue("true", DataType.Boolean)), step.Plan.Slot(new SqlValue("false", DataType.Boolean)));
        var first = Stage.Query([primary.Stage], [], [mark, .. columns.Select(column => column.Slot)], () => primary.Stage.From);
        var second = Stage.Query([other.Stage], [], [otherMark, .. seconds], () => other.Stage.From);
        mark.Use();
        otherMark.Use();
        return (Stage.Query([first, second], first.Slots, [], () => $"({first.From} UNION ALL {second.From})"), primary.Side with { Columns = columns }, mark);
    }

    private static Slot Convert(Step step, Column column, Column primary)
    {
        if (Widening.Common(primary.Type, column.Type) is not { } common)
        {
            throw new FlowException("TYPE_MISMATCH", $"it pairs {primary.Path}, which is {primary.Type}, with {column.Path}, which is {column.Type}");
        }

        if (common != primary.Type)
        {
            step.Note("NARROWED_TYPE", $"{column.Path} is {column.Type}, and is cast to {primary.Type}, the type of the primary input's {primary.Path}");
        }

        return step.Plan.Copy(column, primary.Type);
    }

    private static List<(Column Primary, Column Other)> ByPosition(Side primary, Side other) => primary.Columns.Count == other.Columns.Count
        ? [.. primary.Columns.Zip(other.Columns)]
        : throw new FlowException("COLUMN_MISMATCH", $"its primary input has {primary.Columns.Count} columns, but its other input has {other.Columns.Count}");

    private static List<(Column Primary, Column Other)> ByName(Side primary, Side other)
    {
        foreach (var (one, opposite, which) in new[] { (primary, other, "primary"), (other, primary, "other") })
        {
            var names = opposite.Columns.Select(column => column.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
            if (one.Columns.FirstOrDefault(column => !names.Contains(column.Name)) is { } lone)
            {
                throw new FlowException("COLUMN_MISMATCH", $"it pairs columns by name, but only its {which} input has {lone.Name}{AttributeNames.Hint(lone.Name, names)}");
            }

            if (one.Columns.GroupBy(column => column.Name, StringComparer.OrdinalIgnoreCase).FirstOrDefault(group => group.Count() > 1) is { } twins)
            {
                throw new FlowException("AMBIGUOUS_COLUMN", $"it pairs columns by name, but {AttributeNames.Ambiguity(twins.Key, twins)}");
            }
        }

        var byName = other.Columns.ToDictionary(column => column.Name, StringComparer.OrdinalIgnoreCase);
        return [.. primary.Columns.Select(column => (column, byName[column.Name]))];
    }
}
