using System.Text.Json.Nodes;
using DisEmulator.Rows.Expressions;
using DisEmulator.Rows.Flows.Columns;
using DisEmulator.Rows.Flows.Sql;
using DisEmulator.Rows.Json;

namespace DisEmulator.Rows.Flows.Operators;

/// <summary>Join and lookup. The first port is the left, or the primary, and its rows keep their order.</summary>
internal static class Joins
{
    public static Outcome Join(Step step)
    {
        var (left, right) = (Prepare(step, 0), Prepare(step, 1));
        var type = step.Choice("joinType", "INNER", "LEFT", "RIGHT", "FULL");
        var order = type == "RIGHT" ? $"{right.Place.Name}, {left.Place.Name}" : $"{left.Place.Name} NULLS LAST, {right.Place.Name}";
        return new Outcome(step.Plan.Counted(Joined(step, left, right, type, order)), [left.Side, right.Side]);
    }

    public static Outcome Lookup(Step step)
    {
        var (primary, table) = (Prepare(step, 0), Prepare(step, 1));
        var strategy = step.Choice("multiMatchStrategy", "RETURN_ANY", "RETURN_FIRST", "RETURN_LAST", "RETURN_ALL", "RETURN_ERROR");
        var type = step.Operator.Flag("isSkipNoMatch") == true ? "INNER" : "LEFT";
        var joined = Joined(step, primary, table, type, $"{primary.Place.Name}, {table.Place.Name} {(strategy == "RETURN_LAST" ? "DESC" : "ASC")}");

        // A row's matches are neighbours by now. Looking one row back streams, where a window for each row would not.
        var place = primary.Place.Name;
        var isFirst = step.Plan.Slot(new SqlValue($"({place} IS DISTINCT FROM lag({place}) OVER ())", DataType.Boolean));
        var refusal = SqlText.Literal("a row has more than one match in the lookup input, and its multiMatchStrategy is RETURN_ERROR");
        var stage = step.Plan.Counted(joined.With(isFirst), strategy switch
        {
            "RETURN_ALL" => null,
            "RETURN_ERROR" => $"CASE WHEN {isFirst.Use()} THEN true ELSE error({refusal}) END",
            _ => isFirst.Use(),
        });

        // A statement of its own, so that the failure carries this operator's name.
        return FillNulls(step, strategy == "RETURN_ERROR" ? step.Plan.Stored(stage, step.Node.Name) : stage, [primary.Side, table.Side]);
    }

    /// <summary>
    /// Stores an input, since DuckDB would otherwise push the join's condition into it and so change its counts,
    /// and gives it slots of its own, since both inputs may come from one source.
    /// </summary>
    private static Half Prepare(Step step, int at)
    {
        var input = step.Take(2)[at];
        var stored = step.Plan.Stored(input.Stage.Keeping(input.Side.Columns.Select(column => column.Slot)), step.Node.Name);
        var columns = input.Side.Columns.Select(column => column with { Slot = step.Plan.Copy(column) }).ToList();
        var place = step.Plan.Slot(new SqlValue("rowid", DataType.Long));
        var stage = Stage.Query([stored], [], [place, .. columns.Select(column => column.Slot)], () => stored.From);
        place.Use();
        return new Half(stage, input.Side with { Columns = columns }, place);
    }

    private static Stage Joined(Step step, Half left, Half right, string type, string order)
    {
        var condition = step.Condition([left.Side, right.Side]);
        var slots = left.Side.Columns.Concat(right.Side.Columns).Select(column => column.Slot).Append(left.Place);
        return Stage.Query([left.Stage, right.Stage], slots, [], () => $"{left.Stage.From} {type} JOIN {right.Stage.From} ON {condition} ORDER BY {order}");
    }

    private static Outcome FillNulls(Step step, Stage stage, Side[] sides)
    {
        const string What = "nullFillValues";
        var filled = new Dictionary<Slot, Slot>();
        foreach (var (name, value) in (step.Operator[What] as JsonObject ?? []).Where(entry => entry.Value is not null))
        {
            // A name that both inputs have means the lookup's column, unless it is qualified.
            var (found, members) = AttributeNames.Find(sides, name);
            var column = found.Intersect(sides[1].Columns).ToList() is [var own] && members.Count == 0 ? own : AttributeNames.Require(sides, name, What);
            var text = value.Text() ?? throw FlowException.Unsupported($"{What} gives {name} something other than a text, a number or a flag");
            var constant = (column.Type.IsNested ? null : FlowParameters.Typed(text, column.Type))
                ?? throw new FlowException("TYPE_MISMATCH", $"{What} gives {name} the value '{text}', which is not of its type, {column.Type}");
            filled[column.Slot] = step.Plan.Slot(new SqlValue($"coalesce({column.Slot.Name}, {constant.Sql})", column.Type), column.Slot);
        }

        Column Filled(Column column) => column with { Slot = filled.GetValueOrDefault(column.Slot, column.Slot) };
        return new Outcome(stage.With([.. filled.Values]), [.. sides.Select(side => side with { Columns = [.. side.Columns.Select(Filled)] })]);
    }

    /// <summary>One input, with the slot that tells each row's place in it.</summary>
    private sealed record Half(Stage Stage, Side Side, Slot Place);
}
