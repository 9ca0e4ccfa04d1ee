using System.Text.Json.Nodes;
using DisEmulator.Rows.Json;

namespace DisEmulator.Rows.Flows.Graph;

/// <summary>The nodes and edges of a data flow or a pipeline, finished or not. Either end of an edge is enough to state it.</summary>
internal sealed class FlowGraph
{
    private readonly List<(FlowNode Node, string Key)> _dangling = [];

    public FlowGraph(JsonObject flow)
    {
        Nodes = [.. flow.Objects("nodes").Select((node, index) => new FlowNode(node, index))];
        var (inputs, outputs) = (Links("inputLinks"), Links("outputLinks"));
        var (inputsByKey, outputsByKey) = (ByKey(inputs), ByKey(outputs));
        var edges = new List<FlowEdge>();
        foreach (var (node, link) in outputs)
        {
            edges.AddRange(Ends(node, link.Texts("toLinks"), inputsByKey).Select(to => new FlowEdge(node, link, to.Node, to.Link)));
        }

        foreach (var (node, link) in inputs)
        {
            edges.AddRange(Ends(node, [link.Text("fromLink") ?? ""], outputsByKey).Select(from => new FlowEdge(from.Node, from.Link, node, link)));
        }

        Edges = [.. edges.Distinct()];
        foreach (var edge in Edges)
        {
            edge.From.Outgoing.Add(edge);
            edge.To.Incoming.Add(edge);
        }
    }

    /// <summary>As the flow lists them.</summary>
    public IReadOnlyList<FlowNode> Nodes { get; }

    public IReadOnlyList<FlowEdge> Edges { get; }

    /// <summary>The keys that a node's links name, and that no link at the other end has.</summary>
    public IReadOnlyList<(FlowNode Node, string Key)> Dangling => _dangling;

    public IEnumerable<FlowNode> OfType(string operatorType) => Nodes.Where(node => node.Type == operatorType);

    /// <summary>Each node after all that lead to it. Nodes on a cycle, or after one, are left out.</summary>
    public IReadOnlyList<FlowNode> InOrder()
    {
        var awaited = Nodes.ToDictionary(node => node, node => node.Incoming.Count);
        var order = Nodes.Where(node => node.Incoming.Count == 0).ToList();
        for (var i = 0; i < order.Count; i++)
        {
            order.AddRange(order[i].Outgoing.Select(edge => edge.To).Where(next => --awaited[next] == 0));
        }

        return order;
    }

    /// <summary>The nodes of one cycle in the direction of its edges; empty if there is none.</summary>
    public IReadOnlyList<FlowNode> FindCycle()
    {
        var stuck = Nodes.Except(InOrder()).ToHashSet();
        var (trail, seen) = (new List<FlowNode>(), new HashSet<FlowNode>());
        var node = Nodes.FirstOrDefault(stuck.Contains);
        while (node is not null && seen.Add(node))
        {
            trail.Add(node);
            node = node.Incoming.First(edge => stuck.Contains(edge.From)).From;
        }

        return node is null ? [] : [node, .. trail.Skip(trail.IndexOf(node) + 1).Reverse()];
    }

    private static Dictionary<string, (FlowNode Node, JsonObject Link)> ByKey(List<(FlowNode Node, JsonObject Link)> links) =>
        links.Where(end => end.Link.Text("key") is not null).DistinctBy(end => end.Link.Text("key")).ToDictionary(end => end.Link.Text("key")!);

    private List<(FlowNode Node, JsonObject Link)> Links(string member) =>
        [.. Nodes.SelectMany(node => node.Json.Objects(member).Select(link => (node, link)))];

    private IEnumerable<(FlowNode Node, JsonObject Link)> Ends(
        FlowNode node, IEnumerable<string> keys, Dictionary<string, (FlowNode Node, JsonObject Link)> links)
    {
        foreach (var key in keys.Where(key => key.Length > 0))
        {
            if (links.TryGetValue(key, out var end))
            {
                yield return end;
            }
            else
            {
                _dangling.Add((node, key));
            }
        }
    }
}
