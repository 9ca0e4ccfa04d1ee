using System.Globalization;
using System.Text;

namespace DisEmulator.SeedData;

/// <summary>The parts of a message that repeat a user's text.</summary>
internal static class Wording
{
    private const int LongestQuote = 120;
    private const int MostListed = 12;

    public static string Quote(string text)
    {
        var cut = text.Length > LongestQuote && char.IsHighSurrogate(text[LongestQuote - 1]) ? LongestQuote - 1 : LongestQuote;
        return $"`{Printable(text.Length > LongestQuote ? text[..cut] + "..." : text)}`";
    }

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
        if (Nearest(unknown, names) is { } nearest)
        {
            return $"; did you mean {Quote(nearest)}?";
        }

        return names.Count is > 0 and <= MostListed ? $"; expected {OneOf(names)}" : "";
    }

    public static string? Nearest(string unknown, IEnumerable<string> known)
    {
        var limit = Math.Clamp(unknown.Length / 3, 1, 3);
        string? nearest = null;
        foreach (var name in known)
        {
            var distance = Distance(unknown, name, limit);
            if (distance <= limit)
            {
                (nearest, limit) = (name, distance - 1);
            }
        }

        return nearest;
    }

    private static string OneOf(List<string> names) =>
        names.Count == 1 ? Quote(names[0]) : $"{string.Join(", ", names.SkipLast(1).Select(Quote))} or {Quote(names[^1])}";

    // Edits that turn one into the other, blind to case, with a swap of neighbours as one; anything past the limit is limit + 1.
    private static int Distance(ReadOnlySpan<char> a, ReadOnlySpan<char> b, int limit)
    {
        while (!a.IsEmpty && !b.IsEmpty && Same(a[0], b[0]))
        {
            a = a[1..];
            b = b[1..];
        }

        if (a.IsEmpty || b.IsEmpty)
        {
            return Math.Min(a.Length + b.Length, limit + 1);
        }

        if (limit <= 0 || Math.Abs(a.Length - b.Length) > limit)
        {
            return limit + 1;
        }

        var rest = Math.Min(Distance(a[1..], b, limit - 1), Distance(a, b[1..], limit - 1));
        rest = Math.Min(rest, Distance(a[1..], b[1..], limit - 1));
        var swapped = a.Length > 1 && b.Length > 1 && Same(a[0], b[1]) && Same(a[1], b[0]);
        return 1 + (swapped ? Math.Min(rest, Distance(a[2..], b[2..], limit - 1)) : rest);
    }

    private static bool Same(char a, char b) => char.ToUpperInvariant(a) == char.ToUpperInvariant(b);
}
