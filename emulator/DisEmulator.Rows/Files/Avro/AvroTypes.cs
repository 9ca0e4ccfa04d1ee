using System.Text.Json.Nodes;
using Avro;

namespace DisEmulator.Rows.Files.Avro;

/// <summary>Between Avro's schemas and Spark's types.</summary>
internal sealed class AvroTypes
{
    private readonly HashSet<Schema> _open = new(ReferenceEqualityComparer.Instance);
    private int _count;

    /// <summary>Spark refuses a record that holds itself. Here the inner one becomes JSON text.</summary>
    /// <exception cref="InvalidDataException">It is not a record, or is too large.</exception>
    public static StructType Of(Schema schema) =>
        new AvroTypes().TypeOf(schema, 0) as StructType ?? throw new InvalidDataException("its schema is not that of a record");

    /// <summary>Every value may be null, as in Spark's files.</summary>
    public static JsonNode SchemaOf(DataType type, string name, string space) => type switch
    {
        StructType record => new JsonObject
        {
            ["type"] = "record",
            ["name"] = $"{space}.{name}".TrimStart('.'),
            ["fields"] = new JsonArray([.. record.Fields.Select(field =>
                new JsonObject { ["name"] = field.Name, ["type"] = Nullable(field.Type, field.Name, $"{space}.{name}".TrimStart('.')) })]),
        },
        ArrayType array => new JsonObject { ["type"] = "array", ["items"] = Nullable(array.Element, name, space) },
        MapType map => new JsonObject { ["type"] = "map", ["values"] = Nullable(map.Value, name, space) },
        DecimalType number => new JsonObject { ["type"] = "bytes", ["logicalType"] = "decimal", ["precision"] = number.Precision, ["scale"] = number.Scale },
        _ when type == DataType.Date => new JsonObject { ["type"] = "int", ["logicalType"] = "date" },
        _ when type == DataType.Timestamp => new JsonObject { ["type"] = "long", ["logicalType"] = "timestamp-micros" },
        IntegralType whole => whole.Bits > 32 ? "long" : "int",
        _ => type == DataType.Binary ? "bytes" : type == DataType.Null ? "string" : type.Name,
    };

    /// <summary>The branches of a union but for null.</summary>
    public static List<Schema> Branches(UnionSchema union) => [.. union.Schemas.Where(branch => branch.Tag != Schema.Type.Null)];

    private static JsonArray Nullable(DataType type, string name, string space) => [SchemaOf(type, name, space), (JsonNode)"null"];

    private static int? Setting(Schema schema, string name) => int.TryParse(schema.GetProperty(name), provider: null, out var number) ? number : null;

    private DataType TypeOf(Schema schema, int depth)
    {
        _count += depth > FileLayout.MaxDepth ? throw FileLayout.TooDeep() : _count > 2 * FileLayout.MaxColumns ? throw FileLayout.TooMany() : 1;
        switch (schema)
        {
            case RecordSchema record when record.Count > 0 && _open.Add(record):
                var fields = record.Fields.ConvertAll(field => new StructField(field.Name, TypeOf(field.Schema, depth + 1)));
                _open.Remove(record);
                return FileLayout.StructOf(fields);
            case ArraySchema array:
                return new ArrayType(TypeOf(array.ItemSchema, depth + 1));
            case MapSchema map:
                return new MapType(DataType.String, TypeOf(map.ValueSchema, depth + 1));
            case UnionSchema union:
                var types = Branches(union).ConvertAll(branch => TypeOf(branch, depth));
                return types.Count < 2 ? types.FirstOrDefault(DataType.String)
                    : types.TrueForAll(type => type is IntegralType) ? DataType.Long
                    : types.TrueForAll(type => type is FloatingType) ? DataType.Double
                    : new StructType([.. types.Select((type, index) => new StructField($"member{index}", type))]);
            case LogicalSchema logical:
                return logical.LogicalTypeName switch
                {
                    "decimal" => TypeNames.Find("DECIMAL", Setting(logical, "precision"), Setting(logical, "scale")) ?? DataType.Double,
                    "date" => DataType.Date,
                    "time-millis" or "time-micros" or "uuid" => DataType.String,
                    "timestamp-millis" or "timestamp-micros" or "local-timestamp-millis" or "local-timestamp-micros" => DataType.Timestamp,
                    _ => TypeOf(logical.BaseSchema, depth),
                };
            default:
                return schema.Tag is Schema.Type.Bytes or Schema.Type.Fixed ? DataType.Binary
                    : schema is PrimitiveSchema ? TypeNames.Find(schema.Name) ?? DataType.String
                    : DataType.String;
        }
    }
}
