using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Runs.Expressions;

/// <summary>
/// Paths of members, indexes and <c>*</c>. Real tasks leave out the <c>$.</c> and write names such as
/// <c>opc-work-request-id</c> bare, both of which a standard JSONPath library refuses.
/// </summary>
internal static partial class JsonPath
{
    /// <summary>Null where the path leads nowhere, or the text does not begin like JSON.</summary>
    public static JsonNode? Find(object document, string path)
    {
        var steps = path.StartsWith('$') ? path[1..] : path.StartsWith('[') ? path : "." + path;
        List<JsonNode?> found = [document as JsonNode ?? Read(Values.Text(document)!)];
        var isMany = false;
        for (var at = 0; at < steps.Length;)
        {
            var step = Step().Match(steps, at);
            if (!step.Success)
            {
                throw new ExpressionException($"the emulator reads only members, indexes and * in a JSON path, and '{Values.Shorten(path)}' has more");
            }

            at += step.Length;
            isMany |= step.Groups["all"].Success;
            found = [.. found.SelectMany(node => Follow(node, step))];
        }

        return isMany ? new JsonArray([.. found.Select(node => node?.DeepClone())]) : found.FirstOrDefault();
    }

    /// <summary>Any JSON value from outside; null if the text is none.</summary>
    public static JsonNode? Parse(string text)
    {
        try
        {
            var wrapper = JsonText.ParseUntrusted(Encoding.UTF8.GetBytes($"{{\"value\":{text.TrimStart('\uFEFF')}}}"));
            return wrapper.Count == 1 ? wrapper["value"]?.DeepClone() : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    // NULL would end the polling of a task whose answer was cut, and let it pass.
    private static JsonNode? Read(string text) => Parse(text) ?? (text.AsSpan().TrimStart() is ['{' or '[', ..]
        ? throw new ExpressionException("its JSON is damaged, repeats a member, or is an answer that was cut at 512 KiB")
        : null);

    private static IEnumerable<JsonNode?> Follow(JsonNode? node, Match step) => node switch
    {
        JsonArray items when step.Groups["all"].Success => items,
        JsonObject members when step.Groups["all"].Success => members.Select(member => member.Value),
        JsonArray items when int.TryParse(step.Groups["index"].Value, CultureInfo.InvariantCulture, out var index) =>
            index >= -items.Count && index < items.Count ? [items[index < 0 ? items.Count + index : index]] : [],
        JsonObject members when step.Groups["name"].Success && members.TryGetPropertyValue(step.Groups["name"].Value, out var value) => [value],
        _ => [],
    };

    [GeneratedRegex("""\G(?:(?<all>\.\*|\[\*\])|\.(?<name>[^.\[\]()*]+)|\.?\[(?:(?<index>-?[0-9]{1,9})|'(?<name>[^']*)'|"(?<name>[^"]*)")\])""")]
    private static partial Regex Step();
}
