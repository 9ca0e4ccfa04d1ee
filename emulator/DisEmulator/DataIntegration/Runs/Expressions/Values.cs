using System.Globalization;
using System.Text;
using System.Text.Json;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Runs.Expressions;

/// <summary>A value is null, a string, a decimal, a bool, a DateOnly, a DateTimeOffset, or a JSON object or array.</summary>
internal static class Values
{
    public const int MaxTextLength = 2_000_000;

    public static object? Of(JsonNode? node) => node?.GetValueKind() switch
    {
        null or JsonValueKind.Null => null,
        JsonValueKind.String => node.GetValue<string>(),
        JsonValueKind.Number => (object?)TryNumber(node.ToJsonString()) ?? node.ToJsonString(),
        JsonValueKind.True => true,
        JsonValueKind.False => false,
        _ => node,
    };

    public static JsonNode? ToJson(object? value) => value switch
    {
        null => null,
        bool flag => flag,
        decimal => JsonNode.Parse(Text(value)!),
        JsonNode node => node.DeepClone(),
        _ => Text(value),
    };

    public static string? Text(object? value) => value switch
    {
        decimal number => number.ToString("0.############################", CultureInfo.InvariantCulture),
        bool flag => flag ? "true" : "false",
        DateOnly date => date.ToString("O", CultureInfo.InvariantCulture),
        DateTimeOffset time => time.ToWire(),
        JsonNode node => Encoding.UTF8.GetString(node.ToUtf8()),
        _ => (string?)value,
    };

    public static decimal? TryNumber(object value) =>
        value as decimal? ?? (decimal.TryParse(value as string, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null);

    public static DateTimeOffset? TryTime(object value) => value switch
    {
        DateTimeOffset time => time,
        DateOnly date => new DateTimeOffset(date, TimeOnly.MinValue, TimeSpan.Zero),
        // A year comes first, or "10:30" would be a time of the machine's today.
        string and [_, _, _, _, '-', ..] and var text
            when DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time) =>
            time.ToUniversalTime(),
        _ => null,
    };

    public static bool? TryTruth(object value) => value as bool? ?? (bool.TryParse(value as string, out var flag) ? flag : null);

    public static decimal Number(object value) => TryNumber(value) ?? throw IsNot(value, "a number");

    public static DateTimeOffset Time(object value) => TryTime(value) ?? throw IsNot(value, "a date or a time");

    public static bool? Truth(object? value) => value is null ? null : TryTruth(value) ?? throw IsNot(value, "true or false");

    /// <summary>Text takes the type of the other side.</summary>
    public static int Compare(object left, object right) => (left, right) switch
    {
        (decimal, _) or (_, decimal) => Number(left).CompareTo(Number(right)),
        (bool, _) or (_, bool) => Truth(left)!.Value.CompareTo(Truth(right)!.Value),
        (DateOnly or DateTimeOffset, _) or (_, DateOnly or DateTimeOffset) => Time(left).CompareTo(Time(right)),
        _ => string.CompareOrdinal(Text(left), Text(right)),
    };

    public static string Join(IEnumerable<object?> values)
    {
        var texts = values.Select(Text).ToList();
        CheckLength(texts.Sum(text => (long)(text?.Length ?? 0)));
        return string.Concat(texts);
    }

    public static void CheckLength(long length)
    {
        if (length > MaxTextLength)
        {
            throw new ExpressionException($"a text would be longer than {MaxTextLength} characters");
        }
    }

    /// <summary>For a message.</summary>
    public static string Shorten(string text, int longest = 300) => Rows.Expressions.Excerpt.Of(text, longest);

    /// <summary>The member of this name, or else one that differs in letter case.</summary>
    public static bool TryGetAnyCase(this JsonObject json, string name, out JsonNode? value) => json.TryGetPropertyValue(name, out value)
        || json.TryGetPropertyValue(json.FirstOrDefault(member => member.Key.Equals(name, StringComparison.OrdinalIgnoreCase)).Key ?? name, out value);

    private static ExpressionException IsNot(object value, string wanted) => new($"'{Shorten(Text(value)!, 60)}' is not {wanted}");
}
