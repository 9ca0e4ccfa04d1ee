using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace DisEmulator;

/// <summary>The bodies of the client's requests. The server reads a null member as an absent one.</summary>
internal static class ControlBodies
{
    public static HttpContent Of(Fault fault) => ControlConnection.Json(new()
    {
        ["operation"] = fault.Operation,
        ["principal"] = fault.Principal,
        ["status"] = fault.Status,
        ["drop"] = fault.Drop,
        ["delayMs"] = (long?)fault.Delay?.TotalMilliseconds,
        ["after"] = fault.After,
        ["times"] = fault.Times,
        ["probability"] = fault.Probability,
    });

    public static HttpContent Of(TaskOutcome outcome) => ControlConnection.Json(new()
    {
        ["task"] = outcome.Task,
        ["status"] = outcome.Status,
        ["times"] = outcome.Times,
        ["errorMessage"] = outcome.ErrorMessage,
        ["duration"] = outcome.Duration is { } duration ? Iso(duration) : null,
        ["recordsWritten"] = outcome.RecordsWritten,
        ["outputs"] = outcome.Outputs is null ? null : new JsonObject(outcome.Outputs.Select(output => KeyValuePair.Create(output.Key, (JsonNode?)output.Value))),
    });

    public static HttpContent Of(RestMock mock) => ControlConnection.Json(JsonSerializer.SerializeToNode(mock, ControlJson.Default.RestMock)!.AsObject());

    public static string Iso(TimeSpan duration) => string.Create(CultureInfo.InvariantCulture, $"PT{duration.TotalSeconds:0.###}S");
}
