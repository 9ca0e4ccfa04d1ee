using System.Text.RegularExpressions;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Applications;

/// <summary>A REST task of a template, signed as the workspace. Each placeholder in it becomes a parameter.</summary>
internal sealed partial record TemplateTask(string Name, string Method, string Url)
{
    private const string Text = "Seeded:/typeSystems/PLATFORM/dataTypes/VARCHAR";
    private const string Status = "CAST(json_path(SYS.RESPONSE_PAYLOAD, '$.status') AS String)";

    public string? Payload { get; init; }

    /// <summary>For a task that polls what it created: the statuses that end the wait, the good one first.</summary>
    public IReadOnlyList<string> Outcomes { get; init; } = [];

    public JsonObject ToJson()
    {
        var json = Template.Head("REST_TASK", Name);
        json["isConcurrentAllowed"] = true;
        json["authConfig"] = new JsonObject { ["modelType"] = "OCI_RESOURCE_AUTH_CONFIG", ["resourcePrincipalSource"] = "WORKSPACE" };
        json["apiCallMode"] = Outcomes.Count > 0 ? "ASYNC_GENERIC" : "SYNCHRONOUS";
        json["parameters"] = Placeholder().Matches(Url + Payload).Select(match => match.Groups[1].Value).Distinct().Select(Parameter).ToJsonArray();
        var success = "SYS.RESPONSE_STATUS >= 200 AND SYS.RESPONSE_STATUS < 300" + string.Concat(Outcomes.Take(1).Select(good => $" AND {Status} == '{good}'"));
        json["opConfigValues"] = Settings(new() { ["successCondition"] = Condition(success) });

        var request = new JsonObject { ["requestURL"] = Value(Url) };
        request.Set("requestPayload", Payload is null ? null : new JsonObject
        {
            ["refValue"] = new JsonObject { ["modelType"] = "JSON_TEXT", ["configValues"] = Settings(new() { ["dataParam"] = Value(Payload) }) },
        });
        json["executeRestCallConfig"] = CallConfig(Method, request);
        if (Outcomes.Count > 0)
        {
            json["typedExpressions"] = new JsonArray(new JsonObject
            {
                ["modelType"] = "TYPED_EXPRESSION",
                ["name"] = "KEY",
                ["type"] = Text,
                ["expression"] = "json_path(SYS.RESPONSE_PAYLOAD_JSON, '$.key')",
            });
            json["pollRestCallConfig"] = CallConfig("GET", new()
            {
                ["requestURL"] = Value(Url + "/#{KEY}"),
                ["pollCondition"] = Condition(string.Join(" AND ", Outcomes.Select(outcome => $"{Status} != '{outcome}'"))),
                ["pollInterval"] = new JsonObject { ["objectValue"] = 10 },
                ["pollIntervalUnit"] = Value("SECONDS"),
                ["pollMaxDuration"] = new JsonObject { ["objectValue"] = 2 },
                ["pollMaxDurationUnit"] = Value("HOURS"),
            });
        }

        return json;
    }

    private JsonObject Parameter(string name) => new()
    {
        ["modelType"] = "PARAMETER",
        ["key"] = IdSource.SeededBy($"template/{Name}/{name}").Key(),
        ["name"] = name,
        ["type"] = Text,
        ["typeName"] = "VARCHAR",
        ["isInput"] = true,
        ["isOutput"] = false,
    };

    private static JsonObject CallConfig(string method, JsonObject settings) => new()
    {
        ["methodType"] = method,
        ["requestHeaders"] = new JsonObject { ["Content-Type"] = "application/json" },
        ["configValues"] = Settings(settings),
    };

    private static JsonObject Settings(JsonObject values) => new() { ["configParamValues"] = values };

    private static JsonObject Value(string text) => new() { ["stringValue"] = text };

    private static JsonObject Condition(string text) => new() { ["refValue"] = new JsonObject { ["modelType"] = "EXPRESSION", ["exprString"] = text } };

    [GeneratedRegex(@"\$\{([A-Z_]+)\}")]
    private static partial Regex Placeholder();
}
