using System.Text.Json.Nodes;
using DisEmulator.Rows.Json;

namespace DisEmulator.Rows.Flows.Graph;

/// <summary>One step of a data flow or a pipeline.</summary>
internal sealed class FlowNode(JsonObject json, int index)
{
    public JsonObject Json => json;

    /// <summary>Empty if the node has none yet.</summary>
    public JsonObject Operator { get; } = json["operator"] as JsonObject ?? [];

    /// <summary>Its operator's <c>modelType</c>, such as "TASK_OPERATOR"; empty without one.</summary>
    public string Type => Operator.Text("modelType") ?? "";

    /// <summary>The node's key. Every stored node has one.</summary>
    public string Key => json.Text("key") ?? Operator.Text("key") ?? Name;

    /// <summary>What expressions and messages call it.</summary>
    public string Name => Operator.Text("identifier") ?? Operator.Text("name") ?? json.Text("name") ?? $"nodes[{index}]";

    public List<FlowEdge> Incoming { get; } = [];

    public List<FlowEdge> Outgoing { get; } = [];
}

/// <summary>An output link of one node, joined to an input link of another.</summary>
internal sealed record FlowEdge(FlowNode From, JsonObject OutputLink, FlowNode To, JsonObject InputLink)
{
    /// <summary>The output port that it leaves by, which tells a decision's branches apart; null if the link names none.</summary>
    public JsonObject? FromPort =>
        OutputLink.Text("port") is { } key ? From.Operator.Objects("outputPorts").FirstOrDefault(port => port.Text("key") == key) : null;
}
