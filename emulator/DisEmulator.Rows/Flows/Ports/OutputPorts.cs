using System.Text.Json.Nodes;
using DisEmulator.Rows.Flows.Columns;
using DisEmulator.Rows.Flows.Graph;
using DisEmulator.Rows.Json;

namespace DisEmulator.Rows.Flows.Ports;

/// <summary>Gives an output port the columns that its fields stand for or compute.</summary>
internal static class OutputPorts
{
    private const int MaxColumns = 10_000;

    /// <summary>A link that names no port has the only one, or the one at its own position. Null if there is none.</summary>
    public static JsonObject? PortOf(Step step, FlowEdge edge) => step.OutputPorts.Find(port => InputPorts.IsNamedBy(port, edge.OutputLink))
        ?? step.OutputPorts.ElementAtOrDefault(step.OutputPorts.Count == 1 ? 0 : step.Node.Json.Objects("outputLinks").ToList().IndexOf(edge.OutputLink));

    public static bool IsProxy(JsonObject field) =>
        field.Text("modelType") is "PROXY_FIELD" or "DYNAMIC_PROXY_FIELD" or "INPUT_PROXY_FIELD" or "DYNAMIC_INPUT_FIELD" or "MATERIALIZED_DYNAMIC_FIELD";

    public static RowSet Project(Step step, Outcome outcome, JsonObject? port)
    {
        var stage = outcome.Branch?.Invoke(outcome.Stage, port) ?? outcome.Stage;
        var fields = port.Objects("fields").ToList();
        var (proxies, computing) = (fields.FindAll(IsProxy), new ComputedFields(step, outcome.Sides));

        // Only a port that could have named what comes in, and did not, drops it.
        var passesAll = !fields.Exists(field => IsProxy(field) || InputPorts.IsFixed(field))
            && (fields.Count == 0 || outcome.Computed is not null || !step.Operator.Objects("inputPorts").Any(input => input.Objects("fields").Any()));
        List<Column> columns = passesAll ? [.. outcome.Sides.SelectMany(side => side.Columns)] : [];
        foreach (var field in fields)
        {
            columns.AddRange(
                IsProxy(field) ? Proxied(step, outcome.Sides, field, proxies)
                : InputPorts.IsFixed(field) ? [AttributeNames.Require(outcome.Sides, field.Text("name") ?? "", "its output port")]
                : outcome.Computed is not null ? outcome.Computed[field]
                : step.Attempt(() => computing.RowByRow(field)) ?? []);
        }

        if (columns.Count > MaxColumns)
        {
            throw FlowException.Unsupported($"it has more than the emulator's limit of {MaxColumns} columns");
        }

        if (columns.Where(column => column.Group == step.Group).CountBy(column => column.Name, StringComparer.OrdinalIgnoreCase)
            .FirstOrDefault(name => name.Value > 1) is { Key: { } twin })
        {
            throw new FlowException("DUPLICATE_COLUMN", $"it computes more than one column named {twin}");
        }

        return new RowSet(computing.Over(stage).Keeping(columns.Select(column => column.Slot)), [.. columns.Distinct()]);
    }

    // A scope that names no input stands for the one at the field's own position, or else for all of them.
    private static IReadOnlyList<Column> Proxied(Step step, IReadOnlyList<Side> sides, JsonObject field, List<JsonObject> proxies)
    {
        var at = Scopes.SideOf(field, sides) ?? (proxies.Count == sides.Count ? proxies.IndexOf(field) : null);
        var side = at is { } known ? sides[known] : Side.All(sides);
        if (Scopes.ColumnOf(field) is { } name)
        {
            side = side with { Columns = [AttributeNames.Require([side], name, "its output port")] };
        }

        return step.Through(ProjectionRules.ConfigOf(field), side);
    }
}
