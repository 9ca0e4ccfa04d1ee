using System.Globalization;
using System.Text;

namespace DisEmulator.Policy;

/// <summary>Makes a user's text safe to show on one line of a terminal or a log.</summary>
public static class PlainText
{
    private const int LongestQuote = 120;

    /// <summary>Spells out control, bidirectional and other invisible characters, as in <c>\n</c> and <c>\u202E</c>.</summary>
    public static string Escape(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            return text;
        }

        var escaped = new StringBuilder(text.Length + 16);
        for (var at = 0; at < text.Length;)
        {
            var character = text.AsSpan(at, char.IsSurrogatePair(text, at) ? 2 : 1);
            if (!IsHidden(CharUnicodeInfo.GetUnicodeCategory(text, at)))
            {
                escaped.Append(character);
            }
            else
            {
                foreach (var unit in character)
                {
                    escaped.Append(unit switch { '\n' => @"\n", '\r' => @"\r", '\t' => @"\t", _ => $@"\u{(int)unit:X4}" });
                }
            }

            at += character.Length;
        }

        return escaped.ToString();
    }

    /// <summary>The text in backticks, escaped, and cut short if it is long.</summary>
    internal static string Quote(string text) => $"`{Escape(Shorten(text, LongestQuote))}`";

    internal static string Shorten(string text, int length) =>
        text.Length <= length ? text : text[..(char.IsHighSurrogate(text[length - 1]) ? length - 1 : length)] + "...";

    private static bool IsHidden(UnicodeCategory category) => category is UnicodeCategory.Control or UnicodeCategory.Format
        or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator or UnicodeCategory.Surrogate;
}
