using System.Text.Json;
using System.Text.RegularExpressions;

namespace DisEmulator.Rows.Expressions.Managed;

/// <summary>The type that Spark infers for a JSON document.</summary>
internal static partial class JsonSchemas
{
    /// <summary>Null if the text does not begin with JSON. Like Spark, it accepts single quotes.</summary>
    public static JsonElement? Parse(string text)
    {
        var strict = !text.Contains('\'', StringComparison.Ordinal) ? text : Strings().Replace(text, quoted => quoted.Value[0] == '"'
            ? quoted.Value
            : $"\"{QuoteOrEscape().Replace(quoted.Value[1..^1], mark => mark.Value switch { "\"" => "\\\"", "\\'" => "'", var other => other })}\"");
        try
        {
            var reader = new Utf8JsonReader(System.Text.Encoding.UTF8.GetBytes(strict), new JsonReaderOptions { AllowMultipleValues = true });
            return JsonElement.ParseValue(ref reader);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>As SCHEMA_OF_JSON writes it.</summary>
    public static string Describe(string text) => Write(Infer(Parse(text) ?? throw new ExpressionException($"{Excerpt.Quote(text)} is not JSON")));

    private static DataType Infer(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Object => Struct(value.EnumerateObject().Select(member => new StructField(member.Name, Infer(member.Value)))),
        JsonValueKind.Array => new ArrayType(value.EnumerateArray().Select(Infer).Aggregate(DataType.Null, Merge)),
        JsonValueKind.Number when value.TryGetInt64(out _) => DataType.Long,
        JsonValueKind.Number => value.GetRawText().TrimStart('-') is { Length: <= DecimalType.MaxPrecision } digits && digits.All(char.IsAsciiDigit)
            ? new DecimalType(digits.Length, 0)
            : DataType.Double,
        JsonValueKind.True or JsonValueKind.False => DataType.Boolean,
        JsonValueKind.Null => DataType.Null,
        _ => value.ValueEquals("") ? DataType.Null : DataType.String,
    };

    private static StructType Struct(IEnumerable<StructField> members) => new([.. members
        .GroupBy(member => member.Name, (name, alike) => new StructField(name, alike.Select(member => member.Type).Aggregate(Merge)))
        .OrderBy(member => member.Name, StringComparer.Ordinal)]);

    private static DataType Merge(DataType left, DataType right) => (left, right) switch
    {
        (StructType a, StructType b) => Struct(a.Fields.Concat(b.Fields)),
        (ArrayType a, ArrayType b) => new ArrayType(Merge(a.Element, b.Element)),
        _ => Widening.Common(left, right) ?? DataType.String,
    };

    private static string Write(DataType type) => type switch
    {
        StructType members => $"STRUCT<{string.Join(", ", members.Fields.Where(member => !IsEmpty(member.Type)).Select(member => $"{Name(member.Name)}: {Write(member.Type)}"))}>",
        ArrayType array => $"ARRAY<{Write(array.Element)}>",
        _ => type == DataType.Null ? "STRING" : type.Name.ToUpperInvariant(),
    };

    private static bool IsEmpty(DataType type) => type is ArrayType array ? IsEmpty(array.Element) : type is StructType members && members.Fields.All(member => IsEmpty(member.Type));

    private static string Name(string name) => PlainName().IsMatch(name) ? name : $"`{name.Replace("`", "``", StringComparison.Ordinal)}`";

    [GeneratedRegex("""
        "(?>(?:[^"\\]|\\.)*)(?:"|\\?\z)|'(?>(?:[^'\\]|\\.)*)'
        """, RegexOptions.Singleline, matchTimeoutMilliseconds: 2_000)]
    private static partial Regex Strings();

    [GeneratedRegex(@"""|\\.")]
    private static partial Regex QuoteOrEscape();

    [GeneratedRegex(@"^[A-Za-z_][A-Za-z0-9_]*\z")]
    private static partial Regex PlainName();
}
