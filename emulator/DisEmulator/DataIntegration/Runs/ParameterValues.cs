using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Runs;

/// <summary>Between plain values and the API's ParameterValue, which holds a <c>simpleValue</c> or a <c>rootObjectValue</c>.</summary>
internal static class ParameterValues
{
    public static JsonNode? Plain(JsonNode? parameterValue) => parameterValue.At("rootObjectValue") ?? parameterValue.At("simpleValue");

    public static JsonObject Of(JsonNode? value) =>
        value is null ? [] : new() { [value is JsonObject ? "rootObjectValue" : "simpleValue"] = value.DeepClone() };

    public static JsonObject Wrap(JsonObject values) => new(values.Select(entry => KeyValuePair.Create(entry.Key, (JsonNode?)Of(entry.Value))));

    public static JsonObject Unwrap(JsonNode? map) =>
        new((map as JsonObject ?? []).Select(entry => KeyValuePair.Create(entry.Key, Plain(entry.Value)?.DeepClone())));
}
