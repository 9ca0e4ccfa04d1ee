using System.Text.Json.Nodes;
using DisEmulator.Rows.Expressions;
using DisEmulator.Rows.Flows.Columns;
using DisEmulator.Rows.Flows.Graph;
using DisEmulator.Rows.Flows.Sql;
using DisEmulator.Rows.Json;

namespace DisEmulator.Rows.Flows.Operators;

/// <summary>Filter and split, which send rows on by their conditions. A condition that is NULL does not hold.</summary>
internal static class Routing
{
    public static Outcome Filter(Step step)
    {
        var (input, ordinal) = (step.Only, step.Plan.Ordinal());
        return new Outcome(step.Plan.Counted(input.Stage.With(ordinal), step.Condition(step.Sides, ordinal)), step.Sides);
    }

    /// <summary>Each condition is computed once for a row, so that one that calls <c>RAND()</c> sends the row one way.</summary>
    public static Outcome Split(Step step)
    {
        var (input, ordinal, isFirst) = (step.Only, step.Plan.Ordinal(), step.Choice("dataRoutingStrategy", "FIRST", "ALL") == "FIRST");
        var tests = new List<(JsonObject Port, Slot Holds)>();
        foreach (var port in step.OutputPorts)
        {
            if (ConditionOf(step.Flow, step.Node, port) is { } text
                && step.Attempt(() => new ColumnScope(step.Flow, step.Sides) { Ordinal = ordinal }.Condition(text, Describe(port))) is { } sql)
            {
                tests.Add((port, step.Plan.Slot(new SqlValue($"coalesce({sql}, false)", DataType.Boolean))));
            }
        }

        return tests.Count == 0 && step.Faults.Count == 0
            ? throw new FlowException("NO_CONDITION", "none of its output ports has a splitCondition")
            : new Outcome(input.Stage.With(ordinal).With([.. tests.Select(test => test.Holds)]), step.Sides) { Branch = Branch };

        // The port that has no condition takes the rows that match none.
        Stage Branch(Stage stage, JsonObject? port)
        {
            var at = tests.FindIndex(test => test.Port == (port ?? throw FlowException.BadSetting("one of its output links names none of its ports")));
            var missed = tests.Take(at < 0 ? tests.Count : isFirst ? at : 0).Select(test => $"NOT {test.Holds.Use()}");
            return step.Plan.Counted(stage, string.Join(" AND ", missed.Append(at < 0 ? "true" : tests[at].Holds.Use())));
        }
    }

    /// <summary>A parameter for it may be named on the port, or on the operator under the port's name or key.</summary>
    public static string? ConditionOf(Flow flow, FlowNode node, JsonObject port) => node.Type != "SPLIT_OPERATOR" ? null : ((string?[])[port.Filled("key"), port.Filled("name")])
        .Where(name => name is not null && node.Operator.At("opConfigValues", "configParamValues", name) is not null)
        .Select(name => flow.Parameters.Text(node.Operator, name!))
        .FirstOrDefault() ?? flow.Parameters.Text(port, "splitCondition");

    public static string Describe(JsonObject port) => $"the condition of {port.Filled("name") ?? "an output port"}";
}
