using System.Globalization;
using DisEmulator.Rows.Types;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Sources.Shapes;

/// <summary>Writes columns as the API's <c>Shape</c>.</summary>
internal static class ShapeJson
{
    public static JsonObject Of(string entityKey, IEnumerable<Column> columns)
    {
        var key = DataKeys.Shape(entityKey);
        return new JsonObject
        {
            ["modelType"] = "SHAPE",
            ["key"] = key,
            ["parentRef"] = new JsonObject { ["parent"] = entityKey },
            ["type"] = Composite(key, columns),
        };
    }

    private static JsonObject Composite(string ownerKey, IEnumerable<Column> columns) => new()
    {
        ["modelType"] = "COMPOSITE_TYPE",
        ["elements"] = columns.Select((column, index) => Field($"{ownerKey}/SHAPE_FIELD:{column.Name}", column, index)).ToJsonArray(),
    };

    private static JsonObject Field(string key, Column column, int index)
    {
        var field = new JsonObject { ["modelType"] = "SHAPE_FIELD", ["key"] = key, ["name"] = column.Name, ["type"] = TypeOf(key, column.Type) };
        var native = (column.NativeType ?? (column.Type.IsNumeric ? column.Type.Sql : PlatformName(column.Type))).Split(['(', ',', ')'], StringSplitOptions.TrimEntries);
        field["nativeShapeField"] = new JsonObject
        {
            ["modelType"] = "NATIVE_SHAPE_FIELD",
            ["name"] = column.Name,
            ["type"] = native[0],
            ["position"] = index + 1,
        };
        var sizes = new JsonObject();
        foreach (var (name, text) in (column.Type == DataType.String ? ["length"] : (string[])["precision", "scale"]).Zip(native.Skip(1)))
        {
            sizes.Set(name, int.TryParse(text, CultureInfo.InvariantCulture, out var size) ? new JsonObject { ["intValue"] = size } : null);
        }

        field.Set("configValues", sizes.Count == 0 ? null : new JsonObject { ["configParamValues"] = sizes });
        return field;
    }

    private static JsonNode TypeOf(string key, DataType type) => type switch
    {
        StructType record => Composite(key, record.Fields.Select(Column.Of)),
        ArrayType array => new JsonObject { ["modelType"] = "ARRAY_TYPE", ["elementType"] = TypeOf(key, array.Element) },
        MapType map => new JsonObject { ["modelType"] = "MAP_TYPE", ["keyElementType"] = TypeOf(key, map.Key), ["valueElementType"] = TypeOf(key, map.Value) },
        _ => $"Seeded:/typeSystems/PLATFORM/dataTypes/{PlatformName(type)}",
    };

    private static string PlatformName(DataType type) => type switch
    {
        StructType => "COMPOSITE",
        ArrayType => "ARRAY",
        MapType => "MAP",
        { IsNumeric: true } => "NUMERIC",
        _ => type == DataType.Binary ? "BINARY" : type.Sql,
    };
}
