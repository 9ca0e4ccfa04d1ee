using System.Globalization;
using System.Numerics;
using System.Text.Json;
using System.Text.RegularExpressions;
using Avro;
using Avro.File;
using Avro.Generic;
using Avro.IO;
using DisEmulator.Rows.Engine;
using DisEmulator.Rows.Files.Json;
using DisEmulator.Rows.Flows;

namespace DisEmulator.Rows.Files.Avro;

/// <summary>Writes Avro with Apache's library, from the JSON lines that DuckDB makes of the rows.</summary>
internal sealed partial class AvroOutput(StructType type) : DatumWriter<JsonElement>
{
    public Schema Schema { get; } = Schema.Parse(AvroTypes.SchemaOf(type, "topLevelRecord", "").ToJsonString());

    /// <returns>The number of rows.</returns>
    /// <exception cref="RowsException">Avro cannot hold a column.</exception>
    public static long Write(Session session, Relation rows, FileFormat format, string path)
    {
        var (type, codec) = (new StructType(rows.Columns), AvroCodecs.For(format.Codec));
        RequireWritable("", type);
        var (lines, count) = TextOutput.Lines(session, new JsonOutput(sql => $"epoch_us({sql})").Line(rows), rows);
        using var writer = DataFileWriter<JsonElement>.OpenWriter(new AvroOutput(type), File.Create(path), codec);
        foreach (var line in File.ReadLines(lines))
        {
            session.Check();
            using var record = JsonDocument.Parse(line);
            writer.Append(record.RootElement);
        }

        return count;
    }

    public void Write(JsonElement datum, Encoder encoder) => Write(datum, type, encoder);

    private static void RequireWritable(string name, DataType type)
    {
        foreach (var field in (type as StructType)?.Fields ?? [])
        {
            RequireWritable(field.Name, ValidName().IsMatch(field.Name) ? field.Type : throw new RowsException(
                $"An Avro file cannot have a column named '{field.Name}'. Rename it, using letters, digits and underscores."));
        }

        if (type is MapType map)
        {
            RequireWritable(name, map.Key == DataType.String ? map.Value : throw new RowsException($"An Avro file cannot hold the map {name}, whose keys are not text."));
        }
        else if (type is ArrayType array)
        {
            RequireWritable(name, array.Element);
        }
    }

    private static void WriteNullable(JsonElement value, DataType type, Encoder encoder)
    {
        var isNull = value.ValueKind is JsonValueKind.Null or JsonValueKind.Undefined;
        encoder.WriteUnionIndex(isNull ? 1 : 0);
        if (!isNull)
        {
            Write(value, type, encoder);
        }
    }

    private static void Write(JsonElement value, DataType type, Encoder encoder)
    {
        switch (type)
        {
            case StructType record:
                foreach (var field in record.Fields)
                {
                    WriteNullable(value.TryGetProperty(field.Name, out var member) ? member : default, field.Type, encoder);
                }

                break;
            case ArrayType array:
                encoder.SetItemCount(value.GetArrayLength());
                foreach (var item in value.EnumerateArray())
                {
                    WriteNullable(item, array.Element, encoder);
                }

                encoder.WriteArrayEnd();
                break;
            case MapType map:
                encoder.SetItemCount(value.GetPropertyCount());
                foreach (var entry in value.EnumerateObject())
                {
                    encoder.WriteString(entry.Name);
                    WriteNullable(entry.Value, map.Value, encoder);
                }

                encoder.WriteMapEnd();
                break;
            default:
                WriteScalar(value, type, encoder);
                break;
        }
    }

    // An int and a long are encoded alike.
    private static void WriteScalar(JsonElement value, DataType type, Encoder encoder)
    {
        var (text, culture) = (value.ToString(), CultureInfo.InvariantCulture);
        switch (type)
        {
            case DecimalType number:
                var parts = text.Split('E');
                var places = (parts[0].Split('.') is [_, var fraction] ? fraction.Length : 0) - (parts is [_, var exponent] ? int.Parse(exponent, culture) : 0);
                var unscaled = BigInteger.Parse(parts[0].Replace(".", "", StringComparison.Ordinal), culture) * BigInteger.Pow(10, number.Scale - places);
                encoder.WriteBytes(unscaled.ToByteArray(isBigEndian: true));
                break;
            case ScalarType when type is IntegralType || type.IsTime:
                encoder.WriteLong(type == DataType.Date ? DaysOf(text) : long.Parse(text, culture));
                break;
            case FloatingType when type == DataType.Float:
                encoder.WriteFloat(float.Parse(text, culture));
                break;
            case FloatingType:
                encoder.WriteDouble(double.Parse(text, culture));
                break;
            case ScalarType when type == DataType.Boolean:
                encoder.WriteBoolean(value.GetBoolean());
                break;
            default:
                encoder.WriteBytes(type == DataType.Binary ? value.GetBytesFromBase64() : System.Text.Encoding.UTF8.GetBytes(text));
                break;
        }
    }

    private static int DaysOf(string date) => DateOnly.TryParseExact(date, "yyyy-MM-dd", out var day)
        ? day.DayNumber - DateOnly.FromDateTime(DateTime.UnixEpoch).DayNumber
        : throw new RowsException($"The emulator cannot write the date {date} to an Avro file, since its year is not from 1 to 9999.");

    [GeneratedRegex(@"^[\p{L}_][\p{L}\p{Nd}_]*\z")]
    private static partial Regex ValidName();
}
