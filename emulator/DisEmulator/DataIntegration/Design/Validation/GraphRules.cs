using DisEmulator.Rows.Flows.Graph;
using DisEmulator.Rows.Flows.Operators;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Design.Validation;

/// <summary>What makes the graph of a data flow or a pipeline broken (errors) or unfinished (warnings).</summary>
internal static class GraphRules
{
    private const string Source = OperatorTypes.Source;
    private const string Target = OperatorTypes.Target;
    private const string Start = "START_OPERATOR";
    private const string End = "END_OPERATOR";
    private const string Task = "TASK_OPERATOR";

    public static IEnumerable<Finding> OfDataFlow(Subject flow)
    {
        var graph = new FlowGraph(flow.Json);
        if (!graph.OfType(Source).Any())
        {
            yield return flow.Error("NO_SOURCE", "has no source");
        }

        if (!graph.OfType(Target).Any())
        {
            yield return flow.Error("NO_TARGET", "has no target");
        }

        foreach (var finding in Shared(flow, graph, Source, Target).Concat(graph.Nodes.SelectMany(node => OfDataStep(flow, node))))
        {
            yield return finding;
        }
    }

    public static IEnumerable<Finding> OfPipeline(Subject pipeline)
    {
        var graph = new FlowGraph(pipeline.Json);
        foreach (var (type, word) in new[] { (Start, "start"), (End, "end") })
        {
            if (graph.OfType(type).Count() is not 1 and var count)
            {
                yield return count == 0
                    ? pipeline.Error($"NO_{word.ToUpperInvariant()}", $"has no {word} operator")
                    : pipeline.Error($"SEVERAL_{word.ToUpperInvariant()}S", $"has {count} {word} operators, and must have exactly one");
            }
        }

        if (!graph.OfType(Task).Any())
        {
            yield return pipeline.Warning("NO_TASK", "runs no task");
        }

        foreach (var node in graph.OfType(Task).Where(node => string.IsNullOrEmpty(node.Operator.Text("task", "key"))))
        {
            yield return pipeline.Error("MISSING_REFERENCE", $"names no task in {node.Name}", node);
        }

        foreach (var finding in graph.Nodes.SelectMany(node => TaskExpressionRules.OfStep(pipeline, node)).Concat(Shared(pipeline, graph, Start, End)))
        {
            yield return finding;
        }
    }

    private static IEnumerable<Finding> Shared(Subject flow, FlowGraph graph, string first, string last)
    {
        foreach (var (node, key) in graph.Dangling)
        {
            yield return flow.Error("DANGLING_LINK", $"has a dangling link: {node.Name} is linked to '{key}', which no node has at the other end", node);
        }

        if (graph.FindCycle() is [var head, ..] cycle)
        {
            yield return flow.Error("CYCLE", $"has a cycle: {string.Join(" -> ", cycle.Append(head).Select(node => node.Name))}", head);
        }

        foreach (var node in graph.Nodes)
        {
            if (node.Type.Length == 0)
            {
                yield return flow.Warning("NO_OPERATOR", $"has no operator in {node.Name}", node);
            }

            if (node.Type != first && node.Incoming.Count == 0)
            {
                yield return flow.Warning("NO_INPUT", $"has nothing that leads to {node.Name}", node);
            }

            if (node.Type != last && node.Outgoing.Count == 0)
            {
                yield return flow.Warning("NO_OUTPUT", $"has nothing that follows {node.Name}", node);
            }
        }

        foreach (var twins in graph.Nodes.GroupBy(node => node.Name).Where(group => group.Count() > 1))
        {
            yield return flow.Warning("DUPLICATE_NAME", $"has {twins.Count()} operators named {twins.Key}", twins.Last());
        }
    }

    private static IEnumerable<Finding> OfDataStep(Subject flow, FlowNode node)
    {
        var step = node.Operator;
        var settings = step.At("opConfigValues", "configParamValues");
        if (node.Type is Source or Target && (step["entity"] ?? settings.At("dataEntityParam")) is null && step.Flag("isUseSameSourceName") != true)
        {
            yield return flow.Warning("NO_ENTITY", $"names no data entity in {node.Name}", node);
        }

        if (step.Text("entity", "modelType") == "FILE_ENTITY"
            && (step.At("entity", "dataFormat") ?? step.At("readOperationConfig", "dataFormat") ?? step.At("writeOperationConfig", "dataFormat")) is null)
        {
            yield return flow.Warning("NO_DATA_FORMAT", $"gives no data format for the file in {node.Name}", node);
        }

        if (node.Type is "JOINER_OPERATOR" or "LOOKUP_OPERATOR" or "UNION_OPERATOR" or "MINUS_OPERATOR" or "INTERSECT_OPERATOR" && node.Incoming.Count == 1)
        {
            yield return flow.Warning("ONE_INPUT", $"gives {node.Name} only one of its two inputs", node);
        }

        if (OperatorTypes.ConditionOf(node.Type) is { } condition && string.IsNullOrWhiteSpace(step.Text(condition, "exprString")) && settings is null)
        {
            yield return flow.Warning("NO_CONDITION", $"has no {condition} in {node.Name}", node);
        }
    }
}
