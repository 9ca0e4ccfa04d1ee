using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Calls;

/// <summary>The answer to a call.</summary>
internal sealed record Reply
{
    public static Reply Empty { get; } = new();

    /// <summary>Null for the operation's own status of success.</summary>
    public int? Status { get; init; }

    public ReadOnlyMemory<byte> Json { get; init; }

    /// <summary>A body that is not JSON, sent from its current position and then disposed. Give its type and length as headers.</summary>
    public Stream? Content { get; init; }

    public string? Etag { get; init; }

    public IReadOnlyList<KeyValuePair<string, string>> Headers { get; init; } = [];

    public static Reply Of(Document document) => new() { Json = document.Json, Etag = document.Etag };

    public static Reply Of(JsonNode json, string? etag = null) => new() { Json = json.ToUtf8(), Etag = etag };

    public static Reply Of(ServiceException error) =>
        Of(new JsonObject { ["code"] = error.Code, ["message"] = error.Message }) with { Status = error.Status };

    public Reply With(string header, string? value) => value is null ? this : this with { Headers = [.. Headers, new(header, value)] };

    public Reply With(IEnumerable<KeyValuePair<string, string>> headers) => this with { Headers = [.. Headers, .. headers] };

    public string? Header(string name) => Headers.FirstOrDefault(header => header.Key == name).Value;

    public JsonObject Read() => JsonText.ParseObject(Json.Span);
}
