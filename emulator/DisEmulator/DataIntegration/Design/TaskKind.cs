using DisEmulator.Calls;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Design;

/// <summary>Tasks of all six types, with the members that the service fills in.</summary>
internal sealed class TaskKind() : DesignKind("Task")
{
    private static readonly string[] _dataFlowRunOutputs = ["bytesWritten", "bytesProcessed", "args", "arguments", "displayName", "applicationId"];

    public override void Prepare(Draft draft)
    {
        var json = draft.Json;
        json["isConcurrentAllowed"] ??= true;
        json["configProviderDelegate"] ??= new JsonObject();

        // Terraform never sends this member, and crashes if it does not come back.
        if (json["authConfig"] is JsonObject auth)
        {
            auth["modelVersion"] ??= json.Text("modelVersion");
        }

        if (json.Text("modelType") == "OCI_DATAFLOW_TASK")
        {
            var parameters = (json["parameters"] ??= new JsonArray()).AsArray();
            foreach (var name in _dataFlowRunOutputs.Except(parameters.Select(parameter => parameter.Text("name") ?? "").ToList()))
            {
                parameters.Add((JsonNode)Output(name, name.StartsWith("bytes", StringComparison.Ordinal) ? "NUMERIC" : "STRING"));
            }
        }

        base.Prepare(draft);
        var registry = (draft.Old?.Read()["registryMetadata"] as JsonObject ?? []).Copy().Overlay(draft.Sent["registryMetadata"] as JsonObject ?? []);
        registry["aggregatorKey"] = draft.Parent!.Key;
        json["registryMetadata"] = registry;
    }

    private static JsonObject Output(string name, string type) => new()
    {
        ["modelType"] = "PARAMETER",
        ["name"] = name,
        ["type"] = $"Seeded:/typeSystems/PLATFORM/dataTypes/{type}",
        ["typeName"] = type,
        ["isInput"] = false,
        ["isOutput"] = true,
    };
}
