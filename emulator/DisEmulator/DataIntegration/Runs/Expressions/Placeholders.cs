using System.Text.RegularExpressions;

namespace DisEmulator.DataIntegration.Runs.Expressions;

/// <summary>Replaces <c>${NAME}</c>, or <c>#{NAME}</c>, as text, also inside quotes. What a value brings is not replaced again.</summary>
internal static partial class Placeholders
{
    /// <param name="text">With placeholders.</param>
    /// <param name="scope">Gives their values.</param>
    /// <param name="mark">The first character of those to replace.</param>
    /// <param name="keepUnknown">If given, a placeholder that names nothing stays as it is, and this is told.</param>
    /// <exception cref="ExpressionException">A placeholder names nothing, or the text grows too long.</exception>
    public static string Fill(string text, Scope scope, char mark = '$', Action<string>? keepUnknown = null)
    {
        long added = 0;
        return Pattern().Replace(text, match =>
        {
            if (match.ValueSpan[0] != mark)
            {
                return match.Value;
            }

            if (!scope.Find(match.Groups[1].Value, out var found))
            {
                (keepUnknown ?? throw new ExpressionException($"the placeholder {match.Value} names no parameter or output"))(match.Value);
                return match.Value;
            }

            var value = Values.Text(Values.Of(found)) ?? "";
            Values.CheckLength(added += value.Length);
            return value;
        });
    }

    /// <summary>The name, if the text is one placeholder and nothing else.</summary>
    public static string? Sole(string text) =>
        Pattern().Match(text) is { Success: true, ValueSpan: ['$', ..] } match && match.Length == text.Length ? match.Groups[1].Value : null;

    public static List<(int Start, int Length)> In(string text) => [.. Pattern().Matches(text).Select(match => (match.Index, match.Length))];

    /// <summary>With a name of the same length for each placeholder.</summary>
    public static string Masked(string text) => Pattern().Replace(text, match => new string('x', match.Length));

    [GeneratedRegex(@"[$#]\{([\w.]{1,1000})\}")]
    private static partial Regex Pattern();
}
