using System.Globalization;
using System.Text.Json;

namespace DisEmulator.Wire;

/// <summary>Reads members of JSON whose shape is not certain: anything absent or of another type is null.</summary>
internal static class JsonNodeExtensions
{
    /// <summary>The node at a path of member names.</summary>
    public static JsonNode? At(this JsonNode? node, params ReadOnlySpan<string> path)
    {
        foreach (var name in path)
        {
            node = (node as JsonObject)?[name];
        }

        return node;
    }

    public static string? Text(this JsonNode? node, params ReadOnlySpan<string> path) =>
        node.At(path) is JsonValue value && value.TryGetValue(out string? text) ? text : null;

    public static long? Integer(this JsonNode? node, params ReadOnlySpan<string> path) =>
        node.At(path) is JsonValue value && value.GetValueKind() == JsonValueKind.Number
        && (value.TryGetValue(out long number) || long.TryParse(value.ToJsonString(), CultureInfo.InvariantCulture, out number))
            ? number
            : null;

    public static bool? Flag(this JsonNode? node, params ReadOnlySpan<string> path) =>
        node.At(path) is JsonValue value && value.TryGetValue(out bool flag) ? flag : null;

    /// <summary>The objects of an array.</summary>
    public static IEnumerable<JsonObject> Objects(this JsonNode? node, params ReadOnlySpan<string> path) =>
        (node.At(path) as JsonArray)?.OfType<JsonObject>() ?? [];

    /// <summary>The strings of an array.</summary>
    public static IEnumerable<string> Texts(this JsonNode? node, params ReadOnlySpan<string> path) =>
        (node.At(path) as JsonArray)?.Select(item => item.Text()).OfType<string>() ?? [];

    /// <summary>The members of an object that are strings.</summary>
    public static Dictionary<string, string> TextMap(this JsonNode? node, params ReadOnlySpan<string> path) =>
        (node.At(path) as JsonObject ?? []).Where(entry => entry.Value.Text() is not null).ToDictionary(entry => entry.Key, entry => entry.Value.Text()!);

    public static JsonObject ToJsonObject(this IEnumerable<KeyValuePair<string, string>> entries) =>
        new(entries.Select(entry => KeyValuePair.Create(entry.Key, (JsonNode?)entry.Value)));

    public static JsonArray ToJsonArray(this IEnumerable<JsonNode> items) => [.. items];

    public static JsonArray ToJsonArray(this IEnumerable<string> items) => [.. items.Select(item => (JsonNode)item)];

    public static JsonObject Copy(this JsonObject json) => json.DeepClone().AsObject();

    /// <summary>Copies those of the named members that <paramref name="source"/> has.</summary>
    public static JsonObject CopyFrom(this JsonObject target, JsonObject source, params ReadOnlySpan<string> names)
    {
        foreach (var name in names)
        {
            if (source[name] is { } value)
            {
                target[name] = value.DeepClone();
            }
        }

        return target;
    }

    /// <summary>Sets a member, or removes it for null: the service writes no nulls.</summary>
    public static void Set(this JsonObject json, string name, JsonNode? value)
    {
        if (value is null)
        {
            json.Remove(name);
        }
        else
        {
            json[name] = value;
        }
    }
}
