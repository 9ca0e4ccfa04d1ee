using System.Text.Json.Nodes;

namespace DisEmulator.SeedData;

/// <summary>Wraps operators in nodes and links each to the next, as data flows and pipelines both need.</summary>
internal static class Chain
{
    private const int NodeSpacing = 220;

    public static JsonObject Operator(DerivedIds ids, string modelType, string name, JsonObject members)
    {
        members["key"] = ids.Key("operator", name);
        return Bodies.Named(members, name, modelType);
    }

    public static JsonArray Link(DerivedIds ids, IReadOnlyList<JsonObject> operators)
    {
        string Key(string type, int index) => ids.Key(type, (string)operators[index]["name"]!);

        JsonObject LinkAt(int index, string modelType, string ports, string member, JsonNode other)
        {
            JsonObject link = new() { ["modelType"] = modelType, ["key"] = Key(modelType, index), [member] = other };
            if (operators[index][ports] is JsonArray and [{ } port])
            {
                link["port"] = (string?)port["key"];
            }

            return link;
        }

        return new([.. operators.Select((step, i) => new JsonObject
        {
            ["modelType"] = "FLOW_NODE",
            ["key"] = Key("FLOW_NODE", i),
            ["name"] = (string?)step["name"],
            ["inputLinks"] = i == 0 ? [] : new JsonArray(LinkAt(i, "INPUT_LINK", "inputPorts", "fromLink", Key("OUTPUT_LINK", i - 1))),
            ["outputLinks"] = i == operators.Count - 1
                ? []
                : new JsonArray(LinkAt(i, "OUTPUT_LINK", "outputPorts", "toLinks", new JsonArray(Key("INPUT_LINK", i + 1)))),
            ["operator"] = step,
            ["uiProperties"] = new JsonObject { ["coordinateX"] = 60 + i * NodeSpacing, ["coordinateY"] = 120 },
        })]);
    }
}
