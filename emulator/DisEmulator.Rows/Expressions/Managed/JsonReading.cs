using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using DisEmulator.Rows.Expressions.Syntax;

namespace DisEmulator.Rows.Expressions.Managed;

/// <summary>FROM_JSON: rewrites a document so that DuckDB can cast it to a schema. A member of the wrong kind is NULL.</summary>
internal static class JsonReading
{
    private static readonly Memo<DataType> _schemas = new(TypeReader.ReadSchema);
    private static readonly JsonWriterOptions _plain = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static string? Fit(string text, string schema)
    {
        var (type, document) = (_schemas[schema], JsonSchemas.Parse(text));
        var fitted = (type, document) switch
        {
            (ArrayType { Element: StructType element }, { ValueKind: JsonValueKind.Object } one) => new JsonArray(Fit(one, element)),
            (_, { } value) => Fit(value, type),
            _ => null,
        };
        return (fitted ?? (type is StructType && !string.IsNullOrWhiteSpace(text) ? Object(((StructType)type).Fields.Select(member => (member.Name, (JsonNode?)null))) : null))?.ToJsonString();
    }

    private static JsonNode? Fit(JsonElement value, DataType type) => (type, value.ValueKind) switch
    {
        (_, JsonValueKind.Null) => null,
        (StructType members, JsonValueKind.Object) =>
            Object(members.Fields.Select(member => (member.Name, value.TryGetProperty(member.Name, out var found) ? Fit(found, member.Type) : null))),
        (MapType map, JsonValueKind.Object) => FitAll(value.EnumerateObject().Select(member => member.Value), map.Value) is { } values
            ? Object(value.EnumerateObject().Select(member => member.Name).Zip(values))
            : null,
        (ArrayType array, JsonValueKind.Array) => FitAll(value.EnumerateArray(), array.Element) is { } elements ? new JsonArray(elements) : null,
        (_, JsonValueKind.String) => FromText(value.GetString()!, type),
        _ when type == DataType.String => value.ValueKind == JsonValueKind.Number && !value.TryGetInt64(out _) && value.GetRawText().AsSpan().ContainsAny(".eE")
            ? FloatingText.Of(value.GetDouble())
            : Compact(value),
        (IntegralType whole, JsonValueKind.Number) => value.TryGetInt64(out var number) && number >> (whole.Bits - 1) is 0 or -1 ? number : null,
        (FloatingType, JsonValueKind.Number) => value.GetRawText(),
        (DecimalType, JsonValueKind.Number) => FromText(value.GetRawText(), type),
        (_, JsonValueKind.Number) when type == DataType.Timestamp && value.TryGetInt64(out var seconds) && seconds is > -(1L << 40) and < 1L << 40 => new CivilTime(0).Plus(seconds).ToString(),
        (_, JsonValueKind.True or JsonValueKind.False) when type == DataType.Boolean => value.GetBoolean(),
        _ => null,
    };

    // One element of the wrong kind spoils the whole array or map.
    private static JsonNode?[]? FitAll(IEnumerable<JsonElement> values, DataType type)
    {
        var fitted = values.Select(value => (IsNull: value.ValueKind == JsonValueKind.Null, Node: Fit(value, type))).ToList();
        return fitted.Any(element => element is { IsNull: false, Node: null }) ? null : [.. fitted.Select(element => element.Node)];
    }

    private static string? FromText(string text, DataType type) => type switch
    {
        DecimalType exact => BigDecimal.Parse(text.Replace(",", "", StringComparison.Ordinal))?.Round(exact.Scale) is { } number && number.Precision <= exact.Precision ? number.ToString() : null,
        FloatingType => text is "NaN" or "Infinity" or "-Infinity" ? text : null,
        _ when type == DataType.Date => TimeReading.Date(text),
        _ when type == DataType.Timestamp => TimeReading.Timestamp(text)?.ToString(),
        _ => type == DataType.String ? text : null,
    };

    private static JsonObject Object(IEnumerable<(string Name, JsonNode? Value)> members) =>
        new(members.DistinctBy(member => member.Name).Select(member => KeyValuePair.Create(member.Name, member.Value)));

    private static string Compact(JsonElement value)
    {
        using var bytes = new MemoryStream();
        using (var writer = new Utf8JsonWriter(bytes, _plain))
        {
            value.WriteTo(writer);
        }

        return System.Text.Encoding.UTF8.GetString(bytes.ToArray());
    }
}
