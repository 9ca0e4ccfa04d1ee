using System.Text.Json.Nodes;
using DisEmulator.Rows.Flows.Columns;
using DisEmulator.Rows.Flows.Graph;
using DisEmulator.Rows.Flows.Operators;
using DisEmulator.Rows.Json;

namespace DisEmulator.Rows.Flows.Ports;

/// <summary>Pairs an operator's links with its input ports, and lets the columns in through the ports' rules.</summary>
internal static class InputPorts
{
    /// <summary>In the order of the ports. Links that name no port take the free ones in turn.</summary>
    public static IReadOnlyList<Input> Of(Step step, IReadOnlyDictionary<FlowEdge, RowSet> carried)
    {
        var (ports, links) = (step.Operator.Objects("inputPorts").ToList(), step.Node.Json.Objects("inputLinks").ToList());
        var edges = step.Node.Incoming
            .OrderBy(edge => links.IndexOf(edge.InputLink))
            .Select(edge => (Edge: edge, At: ports.FindIndex(port => IsNamedBy(port, edge.InputLink))))
            .ToList();
        var free = new Queue<int>(Enumerable.Range(0, ports.Count + edges.Count).Except(edges.Select(one => one.At)));
        return
        [
            .. edges
                .Select(one => one.At < 0 ? (one.Edge, At: free.Dequeue()) : one)
                .OrderBy(one => one.At)
                .Select((one, index) => Admit(step, one.Edge, ports.ElementAtOrDefault(one.At), carried[one.Edge], index + 1)),
        ];
    }

    public static bool IsNamedBy(JsonObject port, JsonObject link) => link.Filled("port") is { } key && (port.Text("key") == key || port.Text("name") == key);

    /// <summary>A field that is one column, and not a rule for many.</summary>
    public static bool IsFixed(JsonObject field) => field.Text("modelType") is "INPUT_FIELD" or "OUTPUT_FIELD" or "SHAPE_FIELD" or "FIELD";

    private static Input Admit(Step step, FlowEdge edge, JsonObject? port, RowSet rows, int number)
    {
        var fields = port.Objects("fields").ToList();
        var kind = OperatorTypes.ConsoleName(step.Node.Type);
        var names = step.Names.Concat([kind, $"{kind}_1"]).ToList();
        var side = new Side(rows.Columns)
        {
            Names = [.. fields.Where(field => !IsFixed(field)).Select(field => field.Filled("name")).OfType<string>()],
            LikelyNames = [.. step.Node.Incoming.Count == 1 ? names : names.Select(name => $"{name}_{number}"), $"INPUT{number}", port.Text("name") ?? ""],
            Keys = [.. fields.Concat([port, edge.InputLink]).Select(part => part.Filled("key")).Append(edge.OutputLink.Filled("port")).OfType<string>()],
        };
        var isTarget = step.Node.Type == OperatorTypes.Target;
        if (!isTarget && FieldMaps.Changes(edge.InputLink["fieldMap"]))
        {
            throw FlowException.Unsupported("its input link has a field map, which the emulator applies only at a target");
        }

        // A target's fixed fields are its own columns, onto which its map leads.
        var columns = fields.Count == 0 || (isTarget && fields.Exists(IsFixed)) ? rows.Columns : fields.SelectMany(field => IsFixed(field)
            ? [AttributeNames.Require([side], field.Text("name") ?? "", "its input port")]
            : step.Through(ProjectionRules.ConfigOf(field), side));
        var admitted = columns.Distinct().ToList();
        var withheld = step.Node.Type == "PROJECTION_OPERATOR" ? rows.Columns.Except(admitted) : [];
        return new Input(rows.Stage, side with { Columns = admitted, Withheld = [.. withheld] }, edge.InputLink);
    }
}
