using System.Text.Json.Nodes;
using DisEmulator.Rows.Flows.Columns;
using DisEmulator.Rows.Flows.Sql;
using DisEmulator.Rows.Json;

namespace DisEmulator.Rows.Flows.Operators;

/// <summary>NULLs come first when ascending and last when descending, as in Spark. Rows that tie keep their order.</summary>
internal static class Sort
{
    private const string What = "the sort key";

    public static Outcome Compile(Step step)
    {
        var (input, keys) = (step.Only, new List<(Column Column, bool IsAscending)>());
        foreach (var rule in step.Operator.Objects("sortKey", "sortRules"))
        {
            var wrapped = rule["wrappedRule"] as JsonObject ?? throw FlowException.BadSetting("a sort rule has no wrappedRule");
            var columns = step.StrictRules(What).Select(wrapped, input.Side);
            if (wrapped.Text("ruleType") == "EXCLUDE")
            {
                keys.RemoveAll(key => columns.Contains(key.Column));
            }
            else
            {
                keys.AddRange(columns.Count > 0
                    ? columns.Select(column => (column, rule.Flag("isAscending") != false))
                    : throw AttributeNames.Unknown(step.Sides, wrapped.Text("pattern") ?? "nothing", What));
            }
        }

        return new Outcome(By(step, input.Stage, keys.Count > 0 ? keys : throw FlowException.BadSetting("it has no sort key")), step.Sides);
    }

    public static Stage By(Step step, Stage stage, IEnumerable<(Column Column, bool IsAscending)> keys)
    {
        var ordinal = step.Plan.Ordinal();
        var terms = keys.Select(key => $"{Sets.Keys([key.Column])} {(key.IsAscending ? "ASC NULLS FIRST" : "DESC NULLS LAST")}");
        return stage.With(ordinal).OrderedBy(string.Join(", ", terms.Append(ordinal.Use())));
    }
}
