using System.Text.Json;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Sources.Shapes;

/// <summary>The columns that an Avro file declares in its header. No data is read, so its codec does not matter.</summary>
internal sealed class AvroShape
{
    private readonly Dictionary<string, JsonObject> _named = [];
    private int _count;

    /// <exception cref="InvalidDataException">It is no Avro file of records.</exception>
    public static IReadOnlyList<Column> Read(Stream content)
    {
        try
        {
            var schema = JsonText.ParseUntrusted(SchemaIn(Sample.Head(content).Bytes));
            return schema.Text("type") == "record"
                ? [.. new AvroShape().ColumnOf("", schema, 0).Inner.Values]
                : throw new InvalidDataException("its schema is not that of a record");
        }
        catch (Exception e) when (e is EndOfStreamException or FormatException or JsonException)
        {
            throw new InvalidDataException("its header is damaged, is longer than the sample of 1 MiB, or has no schema of a record", e);
        }
    }

    // The header is a map in blocks. A negative count is followed by the block's size.
    private static byte[] SchemaIn(byte[] head)
    {
        using var reader = new BinaryReader(new MemoryStream(head));
        if (!reader.ReadBytes(4).AsSpan().SequenceEqual("Obj\u0001"u8))
        {
            throw new InvalidDataException("it does not begin as an Avro file does");
        }

        for (var count = reader.ReadZigZag(); count != 0; count = reader.ReadZigZag())
        {
            _ = count < 0 ? reader.ReadZigZag() : 0;
            for (; count != 0; count -= Math.Sign(count))
            {
                var (key, value) = (reader.ReadSized(reader.ReadZigZag()), reader.ReadSized(reader.ReadZigZag()));
                if (key.AsSpan().SequenceEqual("avro.schema"u8))
                {
                    return value;
                }
            }
        }

        throw new FormatException();
    }

    private static Column Leaf(string name, string type, JsonNode? schema) => (schema.Text("logicalType") ?? "", type) switch
    {
        ("decimal", _) => new Column(name) { NativeType = $"decimal({schema.Integer("precision")},{schema.Integer("scale") ?? 0})" }.Saw(Column.Number),
        ("date", _) => new Column(name) { NativeType = "date" }.Saw(Column.Date),
        (var logical, "long") when logical.Contains("timestamp", StringComparison.Ordinal) => new Column(name) { NativeType = logical }.Saw(Column.Timestamp),
        _ => new Column(name) { NativeType = type }.Saw(type switch
        {
            "int" or "long" or "float" or "double" => Column.Number,
            "boolean" => Column.Boolean,
            "bytes" or "fixed" => Column.Binary,
            "string" or "enum" or "null" => Column.Text,
            _ => throw new InvalidDataException($"its schema uses the type '{Contract.ContractViolation.Shorten(type)}', which it does not define"),
        }),
    };

    private Column ColumnOf(string name, JsonNode? schema, int depth)
    {
        // A record that holds itself ends here too.
        _count += depth > Column.MaxDepth ? throw Column.TooDeep() : _count > 2 * Column.MaxCount ? throw Column.TooMany() : 1;
        if (schema is JsonArray union)
        {
            var branches = union.Where(branch => branch.Text() != "null").Select(branch => ColumnOf(name, branch, depth + (branch is JsonArray ? 1 : 0))).ToList();
            return branches is [var only] ? only : branches.Aggregate(new Column(name), (widened, branch) => widened.Saw(branch.Inner.Count == 0 ? branch.Type : Column.Text));
        }

        if (schema.Text() is { } reference)
        {
            schema = _named.GetValueOrDefault(reference) ?? _named.GetValueOrDefault(reference.Split('.')[^1]) ?? schema;
        }
        else if (schema is JsonObject definition && definition.Text("name") is { } own)
        {
            _named[own.Split('.')[^1]] = _named[$"{definition.Text("namespace")}.{own}".TrimStart('.')] = definition;
        }

        return (schema.Text() ?? schema.Text("type")) switch
        {
            "record" => Column.CompositeOf(name, schema.Objects("fields").Select(field => ColumnOf(field.Text("name") ?? "", field["type"], depth + 1))),
            "array" => Column.ArrayOf(name, ColumnOf("", schema.At("items"), depth + 1)),
            "map" => Column.ArrayOf(name, Column.CompositeOf("", [Leaf("key", "string", null), ColumnOf("value", schema.At("values"), depth + 1)])),
            var type => Leaf(name, type ?? "", schema),
        };
    }
}
