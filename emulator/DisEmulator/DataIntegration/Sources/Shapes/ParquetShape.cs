using System.Buffers.Binary;
using System.Text;
using SchemaElement = System.Collections.Generic.Dictionary<long, object>;

namespace DisEmulator.DataIntegration.Sources.Shapes;

/// <summary>The columns that a Parquet file declares in its footer. No data is read, so its compression does not matter.</summary>
internal static class ParquetShape
{
    // Field numbers in the format's FileMetaData and SchemaElement.
    private const int Schema = 2;
    private const int PhysicalType = 1, Repetition = 3, Name = 4, Children = 5, ConvertedType = 6, Scale = 7, Precision = 8, LogicalType = 10;

    private static readonly string[] _physicalTypes = ["BOOLEAN", "INT32", "INT64", "INT96", "FLOAT", "DOUBLE", "BYTE_ARRAY", "FIXED_LEN_BYTE_ARRAY"];

    /// <param name="content">It can seek.</param>
    /// <exception cref="InvalidDataException">It is no Parquet file.</exception>
    public static IReadOnlyList<Column> Read(Stream content)
    {
        try
        {
            using var footer = new ThriftReader(FooterOf(content));
            var elements = footer.Fields().FirstOrDefault(field => field.Key == Schema).Value as List<object> ?? throw new FormatException();
            var waiting = new Queue<SchemaElement>(elements.OfType<SchemaElement>());
            return waiting.Count - 1 > Column.MaxCount ? throw Column.TooMany() : [.. Next(waiting, 0).Inner.Values];
        }
        catch (Exception e) when (e is EndOfStreamException or FormatException)
        {
            throw new InvalidDataException("its footer is damaged, or its schema is longer than the sample of 1 MiB", e);
        }
    }

    // The schema comes first in a footer, so the start of a long one is enough.
    private static byte[] FooterOf(Stream content)
    {
        var end = new byte[8];
        content.Position = Math.Max(0, content.Length - end.Length);
        content.ReadAtLeast(end, end.Length, throwOnEndOfStream: false);
        var size = BinaryPrimitives.ReadUInt32LittleEndian(end);
        if (!end.AsSpan().EndsWith("PAR1"u8) || size > content.Length - end.Length)
        {
            throw new InvalidDataException("it does not end as a Parquet file does; it may be cut short, encrypted or of another format");
        }

        var footer = new byte[Math.Min(size, Sample.MaxBytes)];
        content.Position = content.Length - end.Length - size;
        content.ReadExactly(footer);
        return footer;
    }

    /// <summary>The elements are a tree, written depth first.</summary>
    private static Column Next(Queue<SchemaElement> waiting, int depth)
    {
        // A list or a map takes two levels here for the one that it shows.
        var element = depth > 2 * Column.MaxDepth ? throw Column.TooDeep() : waiting.TryDequeue(out var next) ? next : throw new FormatException();
        var name = Encoding.UTF8.GetString(element.GetValueOrDefault(Name) as byte[] ?? []);
        List<Column> inner = [];
        while (inner.Count < Number(element, Children))
        {
            inner.Add(Next(waiting, depth + 1));
        }

        var column = (inner, AnnotationOf(element)) switch
        {
            ([], var annotation) when depth > 0 => Leaf(name, element, annotation),
            ([{ Type: Column.Array } repeated], "LIST") => Column.ArrayOf(name, ItemOf(repeated)),
            ([{ Type: Column.Array } repeated], "MAP") => Column.ArrayOf(name, repeated.Inner[""]),
            _ => Column.CompositeOf(name, inner),
        };
        return depth > 0 && Number(element, Repetition) == 2 ? Column.ArrayOf(name, column) : column;
    }

    // The standard form wraps each item in a group of its own. Older writers repeat the item itself, under these names.
    private static Column ItemOf(Column repeated) =>
        repeated.Inner[""] is { Type: Column.Composite, Inner.Count: 1, Name: not "array" } group && !group.Name.EndsWith("_tuple", StringComparison.Ordinal)
            ? group.Inner.GetAt(0).Value
            : repeated.Inner[""];

    private static Column Leaf(string name, SchemaElement element, string? annotation)
    {
        var physical = Number(element, PhysicalType) is >= 0 and < 8 and var index ? _physicalTypes[index] : throw new FormatException();
        var native = annotation == "DECIMAL" ? $"DECIMAL({Number(element, Precision)},{Number(element, Scale) ?? 0})" : annotation ?? physical;
        return new Column(name) { NativeType = native }.Saw((annotation ?? physical) switch
        {
            "STRING" => Column.Text,
            "DATE" => Column.Date,
            "TIMESTAMP" or "INT96" => Column.Timestamp,
            "BOOLEAN" => Column.Boolean,
            "BYTE_ARRAY" or "FIXED_LEN_BYTE_ARRAY" => Column.Binary,
            _ => Column.Number,
        });
    }

    // A writer gives the newer logical type, the older converted one, or both.
    private static string? AnnotationOf(SchemaElement element) =>
        ((element.GetValueOrDefault(LogicalType) as SchemaElement)?.Keys.FirstOrDefault(), Number(element, ConvertedType)) switch
        {
            (1 or 4 or 12, _) or (_, 0 or 4 or 19) => "STRING",
            (2, _) or (_, 1) => "MAP",
            (3, _) or (_, 3) => "LIST",
            (5, _) or (_, 5) => "DECIMAL",
            (6, _) or (_, 6) => "DATE",
            (8, _) or (_, 9 or 10) => "TIMESTAMP",
            _ => null,
        };

    private static long? Number(SchemaElement element, int field) => element.GetValueOrDefault(field) as long?;
}
