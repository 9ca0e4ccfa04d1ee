using System.Text;
using DisEmulator.DataIntegration.Runs.Expressions;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Runs.Rest;

/// <summary>The answer to a call of a REST task.</summary>
/// <param name="Status">The HTTP status.</param>
/// <param name="Headers">By name in lower case, each a list of values.</param>
/// <param name="Body">Cut at <see cref="MaxBytes"/>.</param>
internal sealed record RestResponse(int Status, JsonObject Headers, string Body)
{
    public const int MaxBytes = 512 * 1024;

    public bool IsSuccess => Status is >= 200 and < 300;

    public static RestResponse Of(int status, IEnumerable<KeyValuePair<string, string>> headers, ReadOnlySpan<byte> body) => new(
        status,
        new JsonObject(headers.GroupBy(header => header.Key.ToLowerInvariant(), header => header.Value)
            .Select(group => KeyValuePair.Create(group.Key, (JsonNode?)group.ToJsonArray()))),
        Encoding.UTF8.GetString(body[..Math.Min(body.Length, MaxBytes)]));

    public static RestResponse From(JsonNode json) => new((int)json.Integer("status")!, json["headers"]!.AsObject(), json.Text("body")!);

    /// <summary>The outputs as expressions see them: the payload has a second name, and a header is found in any case.</summary>
    public static JsonObject ForExpressions(JsonObject outputs)
    {
        if (outputs["SYS.RESPONSE_PAYLOAD"] is { } payload)
        {
            outputs["SYS.RESPONSE_PAYLOAD_JSON"] ??= payload.DeepClone();
        }

        if (outputs.Text("SYS.RESPONSE_HEADERS") is { } text && JsonPath.Parse(text) is JsonObject stored)
        {
            var headers = new JsonObject(new JsonNodeOptions { PropertyNameCaseInsensitive = true });
            foreach (var (name, values) in stored)
            {
                headers[name] = values?.DeepClone();
            }

            outputs["SYS.RESPONSE_HEADERS"] = headers;
        }

        return outputs;
    }

    public string? Header(string name) => Headers.Texts(name).FirstOrDefault();

    public JsonObject ToOutputs() => new()
    {
        ["SYS.RESPONSE_STATUS"] = Status,
        ["SYS.RESPONSE_PAYLOAD"] = Body,
        ["SYS.RESPONSE_HEADERS"] = Values.Text(Headers),
    };

    public JsonObject ToJson() => new() { ["status"] = Status, ["headers"] = Headers.Copy(), ["body"] = Body };

    public override string ToString() => $"{Status} {Values.Shorten(Body, 500)}".TrimEnd();
}
