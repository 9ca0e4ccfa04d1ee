using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace DisEmulator.SeedData;

/// <summary>Reads mocks, for scenarios and the control API alike.</summary>
internal static partial class MockReader
{
    private const int MaxMocks = 1000;
    private const int MaxReplies = 1000;
    private const int MaxPairs = 100;
    private const int MaxMockBytes = 2 << 20;

    private static readonly string[] _methods = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE"];
    private static readonly JsonSerializerOptions _asWritten = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static List<ScenarioMock> ReadAll(InputMap tenancy) => [.. tenancy.List("mocks", MaxMocks).Select(Read).OfType<ScenarioMock>()];

    /// <exception cref="ScenarioException">The mock has mistakes.</exception>
    public static ScenarioMock ReadText(string text, string sourceName)
    {
        var mistakes = new MistakeList();
        var mock = Read(InputParser.Parse(text, sourceName, mistakes));
        mistakes.ThrowIfAny();
        return mock!;
    }

    private static ScenarioMock? Read(InputNode node)
    {
        if (node.AsMap("a mock", "method", "host", "path", "query", "headers", "replies") is not { } map)
        {
            return null;
        }

        if (map.Required("replies") is { Items: [] } empty)
        {
            empty.Report("a mock needs at least one reply");
        }

        var replies = new JsonArray([.. map.List("replies", MaxReplies).Select(ReadReply)]);
        if (Encoding.UTF8.GetByteCount(replies.ToJsonString(_asWritten)) > MaxMockBytes)
        {
            map.Report("replies", $"the replies of one mock may have {MaxMockBytes >> 20} MiB in all");
        }

        return new ScenarioMock(ReadMatch(map), replies);
    }

    private static JsonObject ReadMatch(InputMap map)
    {
        var (method, host, path) = (map.Text("method")?.ToUpperInvariant(), map.RequiredText("host")?.ToLowerInvariant(), map.Text("path"));
        if (method is not (null or "*") && !_methods.Contains(method))
        {
            map.Report("method", $"`method` must be one of {string.Join(", ", _methods)}");
        }

        if (host is not null && !Host().IsMatch(host))
        {
            map.Report("host", "`host` must be a name such as `dataflow.*.oci.oraclecloud.com` or `example.com:8443`, without a scheme, a path or a placeholder");
        }

        if (path is not null && (path is not ['/' or '*', ..] || path.Contains('?')))
        {
            map.Report("path", "`path` must start with `/` and hold no `?`; put parameters in `query`");
        }

        return Of(("method", method == "*" ? null : method), ("host", host), ("path", path), ("query", Pairs(map, "query")), ("headers", Pairs(map, "headers")));
    }

    private static JsonObject? ReadReply(InputNode node)
    {
        if (node.AsMap("a reply", "status", "headers", "body", "drop", "times") is not { } map)
        {
            return null;
        }

        var times = map.Integer("times", 1, 1_000_000);
        if (map.Boolean("drop") == true)
        {
            (map["status"] ?? map["headers"] ?? map["body"])?.Report("a reply that drops the connection has no status, headers or body");
            return Of(("drop", true), ("times", times));
        }

        var body = map["body"] is { } given ? given.Scalar ?? ToJson(given)!.ToJsonString(_asWritten) : null;
        var headers = Pairs(map, "headers") ?? [];
        if (body?.TrimStart() is ['{' or '[', ..] && !headers.Any(header => header.Key.Equals("content-type", StringComparison.OrdinalIgnoreCase)))
        {
            headers["content-type"] = "application/json";
        }

        return Of(("status", map.Integer("status", 200, 599) ?? 200), ("headers", headers), ("body", body), ("times", times));
    }

    private static JsonObject? Pairs(InputMap map, string key) => map[key] is null
        ? null
        : Of([.. map.Entries(key, MaxPairs).Select(entry => (entry.Key, (JsonNode?)entry.Value.AsText($"the value of {Wording.Quote(entry.Key)}")))]);

    private static JsonObject Of(params (string Name, JsonNode? Value)[] members) =>
        new(members.Where(member => member.Value is not null).Select(member => KeyValuePair.Create(member.Name, member.Value)));

    // Only what JSON itself would take for a number or a boolean is one, so `no` and `007` stay text.
    private static JsonNode? ToJson(InputNode node) => node switch
    {
        { Entries: { } entries } => new JsonObject(entries.Select(entry => KeyValuePair.Create(entry.Key, ToJson(entry.Value)))),
        { Items: { } items } => new JsonArray([.. items.Select(ToJson)]),
        { IsPlain: true, Scalar: { } text } when JsonLiteral().IsMatch(text) => JsonNode.Parse(text),
        _ => node.Scalar,
    };

    [GeneratedRegex(@"\A(?:[a-z0-9*._-]{1,253}|\[[0-9a-f:]+\])(?::[0-9]{1,5})?\z")]
    private static partial Regex Host();

    [GeneratedRegex(@"\A(?:true|false|-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?)\z")]
    private static partial Regex JsonLiteral();
}
