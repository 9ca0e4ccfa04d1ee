using DisEmulator.Rows.Flows.Graph;
using DisEmulator.Rows.Flows.Operators;
using DisEmulator.Rows.Flows.Ports;
using DisEmulator.Rows.Flows.Sql;
using DisEmulator.Rows.Json;

namespace DisEmulator.Rows.Flows;

/// <summary>Compiles a flow's operators from its sources to its targets, and gathers every fault on the way.</summary>
internal sealed class FlowCompiler(Flow flow, Func<FlowEnd, SourceRows> read, Func<FlowEnd, IReadOnlyList<StructField>?> existing)
{
    /// <summary>Of queries inside one another. DuckDB's parser and optimizer recurse.</summary>
    private const int MaxDepth = 40;

    private readonly PlanBuilder _plan = new();
    private readonly Dictionary<FlowEdge, RowSet> _carried = [];
    private readonly Dictionary<FlowNode, Func<TargetRows>> _targets = [];
    private readonly HashSet<(FlowNode, string?)> _counted = [];
    private readonly List<(OperatorRows, int)> _outlets = [];
    private readonly List<string> _entities = [];

    public List<FlowException> Faults { get; } = [];

    public List<FlowNote> Notes { get; } = [];

    public void Compile(HashSet<FlowNode> needed)
    {
        foreach (var node in flow.Graph.InOrder().Concat(flow.Graph.Nodes).Distinct())
        {
            var step = new Step(flow, _plan, node);
            if (!needed.Contains(node))
            {
                step.Note("NO_OUTPUT", "it leads to no target, so it was not run");
            }
            else if (!node.Incoming.TrueForAll(_carried.ContainsKey) || !step.Attempt(() => Compile(step, needed)))
            {
                // What a faulty operator puts out is not known, so later ones are checked without their columns.
                step.Faults.AddRange(step.Faults.Count > 0 && step.Faults.TrueForAll(fault => !fault.IsUnsupported) ? [] : BlindCheck.Faults(flow, node));
            }

            Faults.AddRange(step.Faults.Select(fault => fault.In(node)).DistinctBy(fault => fault.Message));
            Notes.AddRange(step.Notes.Distinct());
        }
    }

    public FlowPlan Plan() => new(_plan.Counter(), _outlets)
    {
        Setup = _plan.Setup(),
        Targets = [.. flow.Targets.Select(target => _targets[target.Node]())],
        Notes = [.. Notes.Select(note => note.ToString())],
    };

    private bool Compile(Step step, HashSet<FlowNode> needed)
    {
        var node = step.Node;
        step.Inputs = InputPorts.Of(step, _carried);
        if (node.Type == OperatorTypes.Target)
        {
            _targets[node] = Target.Compile(step, existing(new FlowEnd(node)), _entities);
            Count(node, port: null, step.Only.Stage);
            return true;
        }

        if ((node.Type == OperatorTypes.Source ? ReadSource(step) : OperatorTypes.Compile(step)) is not { } outcome)
        {
            return false;
        }

        var ports = node.Outgoing.Where(edge => needed.Contains(edge.To)).GroupBy(edge => OutputPorts.PortOf(step, edge)).ToList();
        outcome = ports.Count > 1 ? outcome with { Stage = _plan.Stored(outcome.Stage, node.Name) } : outcome;
        var sets = ports.Select(edges => (Edges: edges, Rows: OutputPorts.Project(step, outcome, edges.Key))).ToList();
        if (ports.Count == 0)
        {
            OutputPorts.Project(step, outcome, step.OutputPorts.FirstOrDefault());
        }

        foreach (var (edges, rows) in step.Faults.Count == 0 ? sets : [])
        {
            var stage = edges.Count() > 1 || rows.Stage.Depth > MaxDepth ? _plan.Stored(rows.Stage, node.Name) : rows.Stage;
            Count(node, outcome.Branch is null ? null : edges.Key.Filled("name") ?? $"outputPorts[{step.OutputPorts.IndexOf(edges.Key!)}]", stage);
            edges.ToList().ForEach(edge => _carried[edge] = rows with { Stage = stage });
        }

        return step.Faults.Count == 0;
    }

    private Outcome? ReadSource(Step step)
    {
        var rows = read(new FlowEnd(step.Node));
        _entities.AddRange(rows.Entity is null ? [] : [rows.Entity]);
        return Source.Compile(step, rows);
    }

    private void Count(FlowNode node, string? port, Stage stage)
    {
        var outlet = (new OperatorRows(node.Name, node.Type, port, Rows: 0), stage.Counter!.Value);
        _outlets.AddRange(_counted.Add((node, port)) ? [outlet] : []);
    }
}
