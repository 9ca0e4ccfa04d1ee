using System.Text.Json.Nodes;

namespace DisEmulator.SeedData;

/// <summary>The parts that many request bodies share.</summary>
internal static class Bodies
{
    public static JsonObject Named(JsonObject body, string name, string? modelType = null)
    {
        body.Insert(0, "name", name);
        body.Insert(1, "identifier", Identifier.From(name));
        if (modelType is not null)
        {
            body.Insert(0, "modelType", modelType);
        }

        return body;
    }

    public static JsonObject Under(string parentKey) => new() { ["aggregatorKey"] = parentKey };

    /// <summary>A shallow reference to another object.</summary>
    public static JsonObject Reference(string modelType, string key) => new() { ["modelType"] = modelType, ["key"] = key, ["objectStatus"] = 1 };
}
