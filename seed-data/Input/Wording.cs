using System.Globalization;
using System.Text;
using DisEmulator.Policy;

namespace DisEmulator.SeedData;

/// <summary>The parts of a message that repeat a user's text.</summary>
internal static class Wording
{
    private const int LongestQuote = 120;
    private const int MostListed = 12;

    public static string Quote(string text) => $"`{Printable(PlainText.Shorten(text, LongestQuote))}`";

    /// <summary>Spells out the characters that would be invisible in a terminal, or would steer it.</summary>
    public static string Printable(string text)
    {
        var printable = new StringBuilder(text.Length);
        foreach (var character in text)
        {
            var hidden = character != ' ' && (char.IsWhiteSpace(character) ||
                char.GetUnicodeCategory(character) is UnicodeCategory.Control or UnicodeCategory.Format);
            _ = hidden ? printable.Append(CultureInfo.InvariantCulture, $"<U+{(int)character:X4}>") : printable.Append(character);
        }

        return printable.ToString();
    }

    /// <summary>The end of a message about an unknown name: the nearest known one, else all of a few, else nothing.</summary>
    public static string Hint(string unknown, IEnumerable<string> known)
    {
        var names = known.ToList();
        if (Spelling.Nearest(unknown, names) is { } nearest)
        {
            return $"; did you mean {Quote(nearest)}?";
        }

        return names.Count is > 0 and <= MostListed ? $"; expected {OneOf(names)}" : "";
    }

    private static string OneOf(List<string> names) =>
        names.Count == 1 ? Quote(names[0]) : $"{string.Join(", ", names.SkipLast(1).Select(Quote))} or {Quote(names[^1])}";
}
