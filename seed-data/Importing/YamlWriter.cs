using System.Buffers;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using DisEmulator.Policy;

namespace DisEmulator.SeedData;

/// <summary>Writes a scenario for people: a short item on one line, each statement on its own, and quotes only where they are needed.</summary>
internal static partial class YamlWriter
{
    private const int LongestItem = 200;

    private static readonly SearchValues<char> _marksInBraces = SearchValues.Create(",:?[]{}");

    public static string Write(JsonObject map)
    {
        var yaml = new StringBuilder();
        WriteMap(yaml, map, "", "");
        return yaml.ToString();
    }

    private static void WriteMap(StringBuilder yaml, JsonObject map, string firstIndent, string indent)
    {
        foreach (var (index, (key, value)) in map.Index())
        {
            yaml.Append(index == 0 ? firstIndent : indent).Append(key).Append(':');
            if (value is JsonArray list && (key == "statements" || list.Any(item => item is JsonObject)))
            {
                yaml.Append('\n');
                WriteList(yaml, list, indent + "  ");
            }
            else
            {
                yaml.Append(' ').Append(Inline(value, isInBraces: false)).Append('\n');
            }
        }
    }

    private static void WriteList(StringBuilder yaml, JsonArray list, string indent)
    {
        foreach (var item in list)
        {
            var line = item is JsonObject nested && nested.Any(IsTall) ? null : Inline(item, isInBraces: false);
            if (item is JsonObject map && line is not { Length: <= LongestItem })
            {
                WriteMap(yaml, map, indent + "- ", indent + "  ");
            }
            else
            {
                yaml.Append(indent).Append("- ").Append(line).Append('\n');
            }
        }
    }

    private static bool IsTall(KeyValuePair<string, JsonNode?> member) =>
        member.Key is "statements" or "matchingRule" || (member.Value is JsonArray list && list.Any(item => item is JsonObject));

    private static string Inline(JsonNode? value, bool isInBraces) => value switch
    {
        JsonObject map => $"{{{string.Join(", ", map.Select(member => $"{Text(member.Key, isInBraces: true)}: {Inline(member.Value, isInBraces: true)}"))}}}",
        JsonArray list => $"[{string.Join(", ", list.Select(item => Inline(item, isInBraces: true)))}]",
        _ => value!.GetValueKind() == JsonValueKind.String ? Text((string)value!, isInBraces) : value.ToJsonString(),
    };

    private static string Text(string text, bool isInBraces)
    {
        var escaped = Unprintable().Replace(PlainText.Escape(text.Replace("\\", "\\\\", StringComparison.Ordinal)), match => $"\\u{(int)match.Value[0]:X4}");
        var isPlain = escaped == text && !NeedsQuotes().IsMatch(text) && !(isInBraces && text.AsSpan().ContainsAny(_marksInBraces));
        return isPlain ? text : $"\"{SurrogatePair().Replace(escaped, Whole).Replace("\"", "\\\"", StringComparison.Ordinal)}\"";
    }

    // YAML has no escape for half of a character.
    private static string Whole(Match escape) => escape.Length == 2 ? escape.Value
        : $"\\U{char.ConvertToUtf32((char)Convert.ToInt32(escape.Value[2..6], 16), (char)Convert.ToInt32(escape.Value[8..], 16)):X8}";

    // Also what other readers of YAML would take for a number, a date or a truth value.
    [GeneratedRegex(@"\A(?!\p{L})|[\s:]\z|:\s|\s#|\A(null|true|false|yes|no|on|off|y|n)\z", RegexOptions.IgnoreCase)]
    private static partial Regex NeedsQuotes();

    [GeneratedRegex(@"[\uFFFE\uFFFF]")]
    private static partial Regex Unprintable();

    [GeneratedRegex(@"\\\\|\\uD[89AB][0-9A-F]{2}\\uD[C-F][0-9A-F]{2}")]
    private static partial Regex SurrogatePair();
}
