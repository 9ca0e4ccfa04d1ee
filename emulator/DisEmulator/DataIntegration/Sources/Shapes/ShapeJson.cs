using System.Globalization;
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
        var field = new JsonObject { ["modelType"] = "SHAPE_FIELD", ["key"] = key, ["name"] = column.Name, ["type"] = TypeOf(key, column) };
        var native = (column.NativeType ?? column.Type ?? Column.Text).Split(['(', ',', ')'], StringSplitOptions.TrimEntries);
        field["nativeShapeField"] = new JsonObject
        {
            ["modelType"] = "NATIVE_SHAPE_FIELD",
            ["name"] = column.Name,
            ["type"] = native[0],
            ["position"] = index + 1,
        };
        var sizes = new JsonObject();
        foreach (var (name, text) in (column.Type == Column.Text ? ["length"] : (string[])["precision", "scale"]).Zip(native.Skip(1)))
        {
            sizes.Set(name, int.TryParse(text, CultureInfo.InvariantCulture, out var size) ? new JsonObject { ["intValue"] = size } : null);
        }

        field.Set("configValues", sizes.Count == 0 ? null : new JsonObject { ["configParamValues"] = sizes });
        return field;
    }

    private static JsonNode TypeOf(string key, Column? column) => column?.Type switch
    {
        Column.Composite => Composite(key, column.Inner.Values),
        Column.Array => new JsonObject { ["modelType"] = "ARRAY_TYPE", ["elementType"] = TypeOf(key, column.Inner.GetValueOrDefault("")) },
        var type => $"Seeded:/typeSystems/PLATFORM/dataTypes/{type ?? Column.Text}",
    };
}
