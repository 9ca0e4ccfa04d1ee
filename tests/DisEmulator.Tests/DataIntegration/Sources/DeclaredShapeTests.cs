using Avro.File;
using Avro.Generic;
using DisEmulator.DataIntegration.Sources.Shapes;
using Parquet;
using Parquet.Schema;

namespace DisEmulator.Tests.DataIntegration.Sources;

/// <summary>Parquet and Avro files, written by those formats' own libraries.</summary>
public sealed class DeclaredShapeTests
{
    private const string Expected = "id bigint|größe string|price decimal(12,2)|born date|seen timestamp|ok boolean|photo binary"
        + "|home struct<city:string>|work struct<city:string>|tags array<string>|counts map<string,int>";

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
        var layout = Shapes.Of(name, await WriteAsync(name));

        Assert.Equal(Expected, layout.Describe());
        var fields = ShapeJson.Of("dataref:a/b/c", layout.Columns).Objects("type", "elements").ToList();
        Assert.Equal((12, 2), (fields[2].Integer("configValues", "configParamValues", "precision", "intValue"), fields[2].Integer("configValues", "configParamValues", "scale", "intValue")));
        Assert.Equal("MAP_TYPE", fields[^1].Text("type", "modelType"));
    }

    [Theory]
    [InlineData("a.parquet", 30)]
    [InlineData("a.avro", 2000)]
    public async Task A_damaged_file_gives_a_shape_or_a_clear_refusal(string name, int rounds)
    {
        var (whole, random) = (await WriteAsync(name), new Random(1));
        for (var round = 0; round < rounds; round++)
        {
            var bytes = whole[..(round % 10 == 0 ? random.Next(1, whole.Length) : whole.Length)];
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);

            var thrown = Record.Exception(() => ShapeJson.Of("dataref:a/b/c", Shapes.Of(name, bytes).Columns));

            Assert.True(thrown is null or ServiceException { Status: 400 }, thrown?.ToString());
        }
    }

    [Fact]
    public void An_avro_record_that_holds_itself_has_the_inner_one_as_text() =>
        Assert.Equal("next string", Shapes.Of("a.avro", AvroFile("""{"name": "next", "type": ["null", "Row"]}""")).Describe());

    [Fact]
    public void Avro_types_of_one_short_name_are_told_apart_by_their_namespaces()
    {
        var file = AvroFile("""
            {"name": "a", "type": {"type": "record", "name": "Item", "fields": [{"name": "x", "type": "int"}]}},
            {"name": "b", "type": {"type": "record", "name": "Item", "namespace": "other", "fields": [{"name": "y", "type": "string"}]}}, {"name": "c", "type": "Item"}
            """);

        Assert.Equal("a struct<x:int>|b struct<y:string>|c struct<x:int>", Shapes.Of("a.avro", file).Describe());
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
}
