using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace DisEmulator.Rows.Json;

/// <summary>Reads the members of a design object. Clients write flags and numbers as text too. Anything absent or of another type is null.</summary>
internal static class JsonReading
{
    public static JsonNode? At(this JsonNode? node, params ReadOnlySpan<string> path) =>
        path.IsEmpty ? node : ((node as JsonObject)?[path[0]]).At(path[1..]);

    /// <summary>A string, or a number or a flag as JSON writes it.</summary>
    public static string? Text(this JsonNode? node, params ReadOnlySpan<string> path) => node.At(path) is JsonValue value
        ? value.GetValueKind() == JsonValueKind.String ? value.ToString() : value.ToJsonString()
        : null;

    /// <summary>As <see cref="Text"/>, but null for a blank one.</summary>
    public static string? Filled(this JsonNode? node, params ReadOnlySpan<string> path) => node.Text(path) is { } text && text.Trim().Length > 0 ? text : null;

    public static int? Integer(this JsonNode? node, params ReadOnlySpan<string> path) =>
        int.TryParse(node.Text(path), CultureInfo.InvariantCulture, out var number) ? number : null;

    public static bool? Flag(this JsonNode? node, params ReadOnlySpan<string> path) => bool.TryParse(node.Text(path), out var flag) ? flag : null;

    public static IEnumerable<JsonNode> Items(this JsonNode? node, params ReadOnlySpan<string> path) => (node.At(path) as JsonArray ?? []).OfType<JsonNode>();

    public static IEnumerable<JsonObject> Objects(this JsonNode? node, params ReadOnlySpan<string> path) => node.Items(path).OfType<JsonObject>();

    public static IEnumerable<string> Texts(this JsonNode? node, params ReadOnlySpan<string> path) => node.Items(path).Select(item => item.Text()).OfType<string>();
}
