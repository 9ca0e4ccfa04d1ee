using System.Globalization;
using System.Text.Json;

namespace DisEmulator.Contract;

/// <summary>Gives a single value the form that every SDK can read as its declared type.</summary>
internal static class Scalars
{
    private const string TimeFormat = "yyyy-MM-dd'T'HH:mm:ss.fff'Z'";
    private const string DateFormat = "yyyy-MM-dd";
    private const NumberStyles Decimals = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    /// <summary>The same node if it is already right, a new one if it can be converted, or else null.</summary>
    public static JsonValue? Normalize(JsonValue value, ContractType type)
    {
        var kind = value.GetValueKind();
        if ((type.Kind, kind) is (TypeKind.String, JsonValueKind.String)
            or (TypeKind.Boolean, JsonValueKind.True or JsonValueKind.False))
        {
            return value;
        }

        if (type.Kind == TypeKind.Int && value.TryGetValue(out int _))
        {
            return value;
        }

        return Parse(kind == JsonValueKind.String && value.TryGetValue(out string? text) ? text : Literal(value), type);
    }

    public static JsonValue? Parse(string text, ContractType type) => type.Kind switch
    {
        TypeKind.String or TypeKind.Any => JsonValue.Create(text),
        TypeKind.Enum => JsonValue.Create(type.EnumValue(text)),
        TypeKind.Boolean when bool.TryParse(text, out var flag) => JsonValue.Create(flag),
        TypeKind.Int when Whole(text) is >= int.MinValue and <= int.MaxValue and var whole => AsParsed((long)whole),
        TypeKind.Long when Whole(text) is >= long.MinValue and <= long.MaxValue and var whole => AsParsed((long)whole),
        TypeKind.Number => Fraction(text),
        TypeKind.Timestamp => JsonValue.Create(Time(text)?.UtcDateTime.ToString(TimeFormat, CultureInfo.InvariantCulture)),

        // An empty date stands for none.
        TypeKind.Date when text.Length == 0 => JsonValue.Create(text),

        // The Python, Java and TypeScript SDKs send a time. Its day counts as it is written, whatever the zone.
        TypeKind.Date => JsonValue.Create(Time(text)?.ToString(DateFormat, CultureInfo.InvariantCulture)),
        _ => null,
    };

    private static string Literal(JsonValue value) => value.ToJsonString().Trim('"');

    // Clients whose only number is a float write 4000 as 4000.0 or 4e3.
    private static decimal? Whole(string text) =>
        decimal.TryParse(text, Decimals, CultureInfo.InvariantCulture, out var number) && decimal.IsInteger(number) ? number : null;

    // Some SDKs read these as 32-bit floats, and fail on what is larger.
    private static JsonValue? Fraction(string text) =>
        double.TryParse(text, Decimals, CultureInfo.InvariantCulture, out var number) && Math.Abs(number) <= float.MaxValue
            ? AsParsed(number)
            : null;

    // In a query, the TypeScript SDK writes an hour before ten with one digit.
    private static DateTimeOffset? Time(string text) =>
        text is [_, _, _, _, '-', _, _, '-', _, _, .. var rest]
        && DateTimeOffset.TryParse(
            rest is ['T', _, ':', ..] ? text.Insert(11, "0") : text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time)
            ? time
            : null;

    // A parsed number can be read as any numeric type that holds it; one made from a long only as a long.
    private static JsonValue AsParsed(IFormattable number) =>
        JsonNode.Parse(number.ToString(null, CultureInfo.InvariantCulture))!.AsValue();
}
