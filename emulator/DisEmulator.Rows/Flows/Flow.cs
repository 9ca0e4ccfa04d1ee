using System.Text.Json.Nodes;
using DisEmulator.Rows.Flows.Graph;
using DisEmulator.Rows.Flows.Operators;
using DisEmulator.Rows.Json;

namespace DisEmulator.Rows.Flows;

/// <summary>A data flow, or the flow of a data loader task. Nothing here loads DuckDB.</summary>
internal sealed class Flow
{
    public Flow(JsonObject json, FlowContext context)
    {
        (Context, Graph, Parameters, Functions) = (context, new FlowGraph(json), new FlowParameters(json, context), new UserFunctions(context.Functions));
        Sources = [.. Graph.OfType(OperatorTypes.Source).Select(node => new FlowEnd(node))];
        Targets = [.. Graph.OfType(OperatorTypes.Target).OrderBy(node => node.Operator.Integer("loadOrder") ?? int.MaxValue).Select(node => new FlowEnd(node))];
    }

    public FlowContext Context { get; }

    public FlowGraph Graph { get; }

    public FlowParameters Parameters { get; }

    public UserFunctions Functions { get; }

    public IReadOnlyList<FlowEnd> Sources { get; }

    /// <summary>In their load order.</summary>
    public IReadOnlyList<FlowEnd> Targets { get; }

    /// <param name="read">Called once for each source that leads to a target.</param>
    /// <param name="existing">The columns of a target that is a table and exists; null for a new table and for files.</param>
    /// <exception cref="FlowException">The cloud would fail the flow, or else the emulator cannot run it.</exception>
    public FlowPlan Plan(Func<FlowEnd, SourceRows> read, Func<FlowEnd, IReadOnlyList<StructField>?> existing)
    {
        if (Graph.FindCycle() is [var head, ..])
        {
            throw new FlowException("CYCLE", "it is part of a cycle", head);
        }

        var compiler = new FlowCompiler(this, read, existing);
        compiler.Compile(LeadingToTargets());
        return compiler.Faults.MinBy(fault => fault.IsUnsupported) is { } first ? throw first : compiler.Plan();
    }

    /// <summary>Compiles every operator against the shapes that the flow holds. Past a source that has none, no column is called unknown.</summary>
    public (IReadOnlyList<FlowException> Faults, IReadOnlyList<FlowNote> Notes) Check()
    {
        var compiler = new FlowCompiler(this, end => new SourceRows(Entity: null, Rows: null), end => null);
        compiler.Compile([.. Graph.Nodes]);
        return (compiler.Faults, compiler.Notes);
    }

    // Spark computes only what a target needs.
    private HashSet<FlowNode> LeadingToTargets()
    {
        var needed = Targets.Select(target => target.Node).ToHashSet();
        foreach (var node in Graph.InOrder().Reverse().Where(node => node.Outgoing.Exists(edge => needed.Contains(edge.To))))
        {
            needed.Add(node);
        }

        return needed;
    }
}
