using System.Collections;
using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.Json;
using Avro;
using Avro.File;
using Avro.Generic;
using DisEmulator.Rows.Engine;
using DisEmulator.Rows.Files.Json;

namespace DisEmulator.Rows.Files.Avro;

/// <summary>Reads Avro with Apache's library, and hands it to DuckDB as JSON lines. DuckDB's own reader is an extension that it would download.</summary>
internal static class AvroFiles
{
    /// <exception cref="InvalidDataException">It is no Avro file of records.</exception>
    public static IReadOnlyList<StructField> ColumnsOf(InputFile file) => With(file, reader => AvroTypes.Of(reader.GetSchema()).Fields);

    /// <summary>As in Spark, the first file gives the columns, and the others are matched by name.</summary>
    /// <exception cref="RowsException">It names the file and the cause.</exception>
    public static FileRows Read(Session session, IReadOnlyList<InputFile[]> groups, FileFormat format)
    {
        var first = groups[0][0];
        var columns = first.Reading(format, () => ColumnsOf(first));

        // Bytes travel as text with \xFF escapes, which only a cast reads.
        var carried = (StructType)new StructType(columns).Replacing(DataType.Binary, DataType.String);
        return new FileRows(columns, [.. groups.Select(group =>
        {
            var path = session.NewFile();
            using var output = File.Create(path, 64 * 1024);
            var longest = group.Max(file => file.Reading(format, () => With(file, reader =>
            {
                AvroCodecs.RequireReadable(reader.GetMetaString(DataFileConstants.MetaDataCodec), file);
                FileRows.RequireSameTypes(file, AvroTypes.Of(reader.GetSchema()).Fields, first, columns, format);
                return Copy(session, reader, new StructType(columns), output);
            })));
            var values = columns.Select(column => $"CAST({SqlText.Identifier(column.Name)} AS {column.Type.Sql})");
            return $"SELECT {string.Join(", ", values)} FROM ({JsonFiles.Select(path, carried.Fields, longest)})";
        })]);
    }

    // The library says that a file is damaged with whatever exception the damage leads to.
    private static T With<T>(InputFile file, Func<IFileReader<object>, T> read)
    {
        AvroCodecs.Register();
        using var content = new BufferedStream(file.Open());
        try
        {
            AvroHeader.Check(content);
            using var reader = DataFileReader<object>.OpenReader(content, null, (written, _) => new GenericReader<object>(new BoundedReader(written)));
            return read(reader);
        }
        catch (Exception e) when (e is not (RowsException or OperationCanceledException or InvalidDataException))
        {
            throw new InvalidDataException($"it is damaged ({e.GetBaseException().Message.Split('\n')[0].Split(": System.")[0].TrimEnd('.')})", e);
        }
    }

    private static long Copy(Session session, IFileReader<object> reader, StructType type, Stream output)
    {
        using var json = new Utf8JsonWriter(output);
        var (schema, longest) = (reader.GetSchema(), 0L);
        while (reader.HasNext())
        {
            session.Check();
            Write(json, reader.Next(), schema, type);
            json.Flush();
            longest = Math.Max(longest, json.BytesCommitted);
            json.Reset();
            output.WriteByte((byte)'\n');
        }

        return longest;
    }

    /// <summary>The type is null inside a value that becomes JSON text.</summary>
    private static void Write(Utf8JsonWriter json, object? value, Schema schema, DataType? type)
    {
        switch (value, schema)
        {
            case (null, _):
                json.WriteNullValue();
                break;
            case (_, UnionSchema union):
                var branches = AvroTypes.Branches(union);
                var index = branches.Count == 1 ? 0 : Math.Max(0, branches.FindIndex(branch => Holds(branch, value)));
                if (branches.Count > 1 && type is StructType members)
                {
                    json.WriteStartObject();
                    json.WritePropertyName(members.Fields[index].Name);
                    Write(json, value, branches[index], members.Fields[index].Type);
                    json.WriteEndObject();
                }
                else
                {
                    Write(json, value, branches[index], type);
                }

                break;
            case (GenericRecord record, _):
                json.WriteStartObject();
                foreach (var field in record.Schema.Fields)
                {
                    var known = (type as StructType)?.Find(field.Name);
                    json.WritePropertyName(known?.Name ?? field.Name);
                    Write(json, record.GetValue(field.Pos), field.Schema, known?.Type);
                }

                json.WriteEndObject();
                break;
            case (IDictionary<string, object> entries, MapSchema map):
                json.WriteStartObject();
                foreach (var (key, item) in entries)
                {
                    json.WritePropertyName(key);
                    Write(json, item, map.ValueSchema, (type as MapType)?.Value);
                }

                json.WriteEndObject();
                break;
            case (IEnumerable items, ArraySchema array):
                json.WriteStartArray();
                foreach (var item in items)
                {
                    Write(json, item, array.ItemSchema, (type as ArrayType)?.Element);
                }

                json.WriteEndArray();
                break;
            case (bool flag, _):
                json.WriteBooleanValue(flag);
                break;
            case (int or long, _):
                json.WriteNumberValue(Convert.ToInt64(value, CultureInfo.InvariantCulture));
                break;
            default:
                json.WriteStringValue(Text(value, schema));
                break;
        }
    }

    private static bool Holds(Schema branch, object value) => value switch
    {
        GenericRecord record => branch.Fullname == record.Schema.Fullname,
        GenericEnum symbol => branch.Fullname == symbol.Schema.Fullname,
        GenericFixed bytes => branch.Fullname == bytes.Schema.Fullname,
        byte[] => branch.Tag == Schema.Type.Bytes,
        string => branch.Tag == Schema.Type.String,
        bool => branch.Tag == Schema.Type.Boolean,
        int => branch.Tag == Schema.Type.Int,
        long => branch.Tag == Schema.Type.Long,
        float => branch.Tag == Schema.Type.Float,
        double => branch.Tag == Schema.Type.Double,
        IDictionary => branch is MapSchema,
        IEnumerable => branch is ArraySchema,
        _ => branch is LogicalSchema logical && logical.LogicalType.IsInstanceOfLogicalType(value),
    };

    private static string? Text(object value, Schema schema) => value switch
    {
        GenericEnum symbol => symbol.Value,
        GenericFixed bytes => Text(bytes.Value, schema),
        byte[] bytes => bytes.Aggregate(new StringBuilder(), (text, one) => text.Append(CultureInfo.InvariantCulture, $@"\x{one:X2}")).ToString(),
        AvroDecimal number => Digits(number),
        DateTime time => (time.Kind == DateTimeKind.Local ? time.ToUniversalTime() : time)
            .ToString(schema is LogicalSchema { LogicalTypeName: "date" } ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss.ffffff", CultureInfo.InvariantCulture),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture),
    };

    private static string Digits(AvroDecimal number)
    {
        var digits = BigInteger.Abs(number.UnscaledValue).ToString(CultureInfo.InvariantCulture).PadLeft(number.Scale + 1, '0');
        return $"{(number.UnscaledValue.Sign < 0 ? "-" : "")}{digits[..^number.Scale]}.{digits[^number.Scale..]}0";
    }
}
