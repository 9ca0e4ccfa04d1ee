using System.Text.Json.Nodes;
using DisEmulator.Rows.Flows.Columns;
using DisEmulator.Rows.Flows.Sql;
using DisEmulator.Rows.Json;

namespace DisEmulator.Rows.Flows.Operators;

/// <summary>The operations that a source leaves to its database: filters, selections and sorts, after the watermarks of an incremental load.</summary>
internal static class PushDown
{
    private const string What = "a pushed-down operation";

    /// <summary>The rows that it returns are counted.</summary>
    public static (Stage Stage, Side Side) Apply(Step step, Stage stage, Side side)
    {
        var config = step.Operator["readOperationConfig"];
        RefuseUnknown(config);
        stage = step.Plan.Counted(stage, Watermarks.Condition(step, side));
        foreach (var operation in config.Objects("operations"))
        {
            Column Named(JsonNode? field) => AttributeNames.Require([side], field.Filled("name") ?? field.Text("key") ?? "", What);
            switch (operation.Text("modelType"))
            {
                case "FILTER":
                    stage = step.Plan.Counted(stage, Condition(step, side, operation.Text("filterCondition") ?? ""));
                    break;
                case "SORT":
                    stage = Sort.By(step, stage, operation.Objects("sortClauses").Select(clause => (Named(clause["field"]), clause.Text("order") != "DESC")));
                    break;
                default:
                    side = operation.Objects("selectColumns").Any() ? new Side([.. operation.Objects("selectColumns").Select(Named)]) : side;
                    stage = operation.Flag("isDistinct") == true ? step.Plan.Counted(Sets.Unique(step, stage, side.Columns)) : stage;
                    break;
            }
        }

        return (stage, side);
    }

    public static void RefuseUnknown(JsonNode? readConfig)
    {
        if (readConfig.Objects("operations").FirstOrDefault(operation => operation.Text("modelType") is not ("FILTER" or "SORT" or "SELECT")) is { } other)
        {
            throw FlowException.Unsupported($"the emulator does not run a pushed-down {other.Text("modelType") ?? "operation that has no modelType"}");
        }
    }

    // It is in the database's own SQL, so what does not compile as an expression may still be right.
    private static string Condition(Step step, Side side, string text)
    {
        try
        {
            return new ColumnScope(step.Flow, [side]).Condition(text, "a pushed-down filter");
        }
        catch (FlowException fault)
        {
            throw FlowException.Unsupported($"the emulator runs no SQL of a database, and {fault.Clause}");
        }
    }
}
