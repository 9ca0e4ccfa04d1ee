using System.Globalization;
using System.Text.Json.Nodes;
using DisEmulator.Rows.Json;

namespace DisEmulator.Rows.Flows;

/// <summary>Reads the types that fields, shapes, parameters and signatures declare.</summary>
internal static class DeclaredTypes
{
    /// <summary>Null if it declares nothing, or a nested type without all of its parts.</summary>
    /// <param name="type">A key such as <c>Seeded:/typeSystems/PLATFORM/dataTypes/NUMERIC</c>, a name, or a type object.</param>
    /// <param name="sizes">The <c>configValues</c> that give its length, precision and scale.</param>
    /// <exception cref="FlowException">The emulator lacks the type, or its sizes are impossible.</exception>
    public static DataType? Read(JsonNode? type, JsonNode? sizes = null)
    {
        switch (type.Text("modelType"))
        {
            case "CONFIGURED_TYPE" when type.At("wrappedType") is { } wrapped:
                return Read(wrapped, type.At("configValues", "configParamValues") is null ? sizes : type.At("configValues"));
            case "ARRAY_TYPE":
                return Read(type.At("elementType")) is { } element ? new ArrayType(element) : null;
            case "MAP_TYPE":
                return Read(type.At("keyElementType")) is { } key && Read(type.At("valueElementType")) is { } value ? new MapType(key, value) : null;
            case "COMPOSITE_TYPE":
                var members = type.Objects("elements").Select(member => (Name: member.Text("name"), Type: Of(member))).ToList();
                return members.Count == 0 || members.Exists(member => member.Name is null || member.Type is null)
                    ? null
                    : new StructType([.. members.Select(member => new StructField(member.Name!, member.Type!))]);
            case "DYNAMIC_TYPE" or "DERIVED_TYPE":
                return null;
            default:
                return NameOf(type) is { } name && !IsNested(name) ? Scalar(name, sizes ?? type.At("configValues")) : null;
        }
    }

    /// <summary>The type of a field, an argument or a parameter.</summary>
    public static DataType? Of(JsonObject field) => Read(field["type"] ?? field["typeName"], field["configValues"]);

    /// <summary>Whether a column is of a type that a rule lists. Sizes do not count.</summary>
    public static bool Covers(JsonNode listed, DataType type) => NameOf(listed.At("wrappedType") ?? listed)?.Split('(')[0] switch
    {
        null => false,
        "NUMERIC" or "NUMBER" => type.IsNumeric,
        "ARRAY" => type is ArrayType,
        "MAP" => type is MapType,
        "COMPOSITE" or "STRUCT" => type is StructType,
        "COMPLEX" => type.IsNested,
        var name => TypeNames.Find(name) is { } known && (known == type || (known is DecimalType && type is DecimalType)),
    };

    /// <summary>In capitals, without its type system or its Java package.</summary>
    public static string? NameOf(JsonNode? type)
    {
        var key = type.Filled("key") is { } path && path.Contains('/', StringComparison.Ordinal) ? path : null;
        var name = type.Text("modelType") is "ARRAY_TYPE" or "MAP_TYPE" or "COMPOSITE_TYPE"
            ? type.Text("modelType")![..^"_TYPE".Length]
            : type.Filled() ?? type.Filled("javaTypeName") ?? key ?? type.Filled("name");
        return name?[(name.LastIndexOfAny(['/', '.']) + 1)..].Trim().ToUpperInvariant() is var last && last == "BIGDECIMAL" ? "NUMERIC" : last;
    }

    private static bool IsNested(string name) => name.Split('<', '(')[0] is "ARRAY" or "MAP" or "COMPOSITE" or "STRUCT" or "COMPLEX";

    private static DataType Scalar(string text, JsonNode? sizes)
    {
        var parts = text.Split(['(', ',', ')'], StringSplitOptions.TrimEntries);
        int? Size(int at, string setting) => int.TryParse(parts.ElementAtOrDefault(at), CultureInfo.InvariantCulture, out var size) ? size
            : sizes.Integer("configParamValues", setting, "intValue") ?? sizes.Integer("configParamValues", setting, "stringValue");

        // The console gives every type a length, which is a number's digits if it can be.
        var digits = Size(1, "precision") ?? (Size(1, "length") is <= DecimalType.MaxPrecision and var length ? length : null);
        var (precision, scale) = (digits == 0 ? null : digits, Size(2, "scale"));
        return TypeNames.Find(parts[0], precision ?? (scale is null ? null : DecimalType.MaxPrecision), scale) ?? throw (TypeNames.Find(parts[0]) is null
            ? FlowException.Unsupported($"the emulator does not know the type {parts[0]}")
            : FlowException.BadSetting($"{parts[0]}({precision},{scale ?? 0}) is not a type: it can have 1 to 38 digits, and no more places than digits"));
    }
}
