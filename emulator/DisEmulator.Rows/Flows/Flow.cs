using System.Text.Json.Nodes;
using DisEmulator.Rows.Flows.Graph;
using DisEmulator.Rows.Json;

namespace DisEmulator.Rows.Flows;

/// <summary>A data flow, or the flow of a data loader task. Nothing here loads DuckDB.</summary>
internal sealed class Flow
{
    public Flow(JsonObject json, FlowContext context)
    {
        (Context, Graph) = (context, new FlowGraph(json));
        Sources = [.. Graph.OfType("SOURCE_OPERATOR").Select(node => new FlowEnd(node))];
        Targets = [.. Graph.OfType("TARGET_OPERATOR").OrderBy(node => node.Operator.Integer("loadOrder") ?? int.MaxValue).Select(node => new FlowEnd(node))];
    }

    public FlowContext Context { get; }

    public FlowGraph Graph { get; }

    public IReadOnlyList<FlowEnd> Sources { get; }

    /// <summary>In their load order.</summary>
    public IReadOnlyList<FlowEnd> Targets { get; }

    /// <param name="read">Called once for each source that leads to a target.</param>
    /// <param name="existing">The columns of a target that is a table and exists; null for a new table and for files.</param>
    /// <exception cref="FlowException">The cloud would fail the flow, or the emulator cannot run it.</exception>
    public FlowPlan Plan(Func<FlowEnd, SourceRows> read, Func<FlowEnd, IReadOnlyList<StructField>?> existing) => throw new NotImplementedException();
}
