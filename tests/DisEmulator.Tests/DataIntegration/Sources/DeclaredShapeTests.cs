using Avro.File;
using Avro.Generic;
using DisEmulator.DataIntegration.Sources.Shapes;
using Parquet;
using Parquet.Schema;

namespace DisEmulator.Tests.DataIntegration.Sources;

/// <summary>Parquet and Avro files, written by those formats' own libraries.</summary>
public sealed class DeclaredShapeTests
{
    private const string Expected = "id NUMERIC|größe VARCHAR|price NUMERIC|born DATE|seen TIMESTAMP|ok BOOLEAN|photo BINARY"
        + "|home COMPOSITE(city VARCHAR)|work COMPOSITE(city VARCHAR)|tags ARRAY(VARCHAR)|counts ARRAY(COMPOSITE(key VARCHAR|value NUMERIC))";

    private const string AvroFields = """
        {"name": "id", "type": ["int", "long"]}, {"name": "größe", "type": ["null", "string"]},
        {"name": "price", "type": {"type": "bytes", "logicalType": "decimal", "precision": 12, "scale": 2}},
        {"name": "born", "type": {"type": "int", "logicalType": "date"}}, {"name": "seen", "type": {"type": "long", "logicalType": "timestamp-micros"}},
        {"name": "ok", "type": "boolean"}, {"name": "photo", "type": "bytes"},
        {"name": "home", "type": {"type": "record", "name": "Place", "fields": [{"name": "city", "type": "string"}]}}, {"name": "work", "type": "Place"},
        {"name": "tags", "type": {"type": "array", "items": "string"}}, {"name": "counts", "type": {"type": "map", "values": "int"}}
        """;

    [Theory]
    [InlineData("a.parquet")]
    [InlineData("a.avro")]
    public async Task A_file_has_the_columns_that_it_declares(string name)
    {
        var columns = FileShape.Of(name, new MemoryStream(await WriteAsync(name)), null).Columns;

        Assert.Equal(Expected, Describe(columns));
        Assert.Equal("DECIMAL(12,2)", columns[2].NativeType, ignoreCase: true);
    }

    [Theory]
    [InlineData("a.parquet")]
    [InlineData("a.avro")]
    public async Task A_damaged_file_gives_a_shape_or_a_clear_refusal(string name)
    {
        var (whole, random) = (await WriteAsync(name), new Random(1));
        for (var round = 0; round < 2000; round++)
        {
            var bytes = whole[..(round % 10 == 0 ? random.Next(1, whole.Length) : whole.Length)];
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);

            var thrown = Record.Exception(() => ShapeJson.Of("dataref:a/b/c", FileShape.Of(name, new MemoryStream(bytes), null).Columns));

            Assert.True(thrown is null or ServiceException { Status: 400 }, thrown?.ToString());
        }
    }

    [Fact]
    public void An_avro_record_that_holds_itself_is_refused()
    {
        var file = new MemoryStream(AvroFile("""{"name": "next", "type": ["null", "Row"]}"""));

        Assert.Contains("nested deeper", Assert.Throws<ServiceException>(() => FileShape.Of("a.avro", file, null)).Message);
    }

    private static async Task<byte[]> WriteAsync(string name)
    {
        if (name == "a.avro")
        {
            return AvroFile(AvroFields);
        }

        var schema = new ParquetSchema(
            new DataField<long>("id"),
            new DataField<string>("größe"),
            new DecimalDataField("price", 12, 2),
            new DateTimeDataField("born", DateTimeFormat.Date),
            new DateTimeDataField("seen", DateTimeFormat.DateAndTime),
            new DataField<bool?>("ok"),
            new DataField<byte[]>("photo"),
            new StructField("home", new DataField<string>("city")),
            new StructField("work", new DataField<string>("city")),
            new ListField("tags", new DataField<string>("element")),
            new MapField("counts", new DataField<string>("key", nullable: false), new DataField<int>("value")));
        var file = new MemoryStream();
        await (await ParquetWriter.CreateAsync(schema, file)).DisposeAsync();
        return file.ToArray();
    }

    private static byte[] AvroFile(string fields)
    {
        var schema = Avro.Schema.Parse($$"""{"type": "record", "name": "Row", "namespace": "shop", "fields": [{{fields}}]}""");
        var file = new MemoryStream();
        DataFileWriter<GenericRecord>.OpenWriter(new GenericDatumWriter<GenericRecord>(schema), file, Codec.CreateCodec(Codec.Type.Deflate)).Close();
        return file.ToArray();
    }

    private static string Describe(IEnumerable<Column> columns) => string.Join('|', columns.Select(column => $"{column.Name} {TypeOf(column)}"));

    private static string? TypeOf(Column column) => column.Type switch
    {
        Column.Array => $"ARRAY({TypeOf(column.Inner[""])})",
        Column.Composite => $"COMPOSITE({Describe(column.Inner.Values)})",
        var type => type,
    };
}
