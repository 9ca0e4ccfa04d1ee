using DisEmulator.Rows.Flows.Columns;
using DisEmulator.Rows.Flows.Graph;
using DisEmulator.Rows.Flows.Operators;
using DisEmulator.Rows.Flows.Ports;
using DisEmulator.Rows.Json;

namespace DisEmulator.Rows.Flows;

/// <summary>Finds the faults of an operator whose incoming columns are not known: bad syntax, and unknown functions and parameters.</summary>
internal static class BlindCheck
{
    public static IEnumerable<FlowException> Faults(Flow flow, FlowNode node)
    {
        var ports = node.Operator.Objects("outputPorts").ToList();
        IEnumerable<(string? Text, string What)> expressions = ports
            .Select(port => (Text: Routing.ConditionOf(flow, node, port), What: Routing.Describe(port)))
            .Concat(ports.SelectMany(port => port.Objects("fields")).Select(field => (ComputedFields.TextOf(flow, field), ComputedFields.Describe(field))))
            .Prepend((OperatorTypes.ConditionOf(node.Type) is { } member ? flow.Parameters.Text(node.Operator, member) : null, Step.ConditionWords));
        return expressions
            .Select(one => one.Text is null ? null : new ColumnScope(flow, sides: null).CertainFault(one.Text, one.What))
            .Prepend(OperatorTypes.Lack(node))
            .OfType<FlowException>();
    }
}
