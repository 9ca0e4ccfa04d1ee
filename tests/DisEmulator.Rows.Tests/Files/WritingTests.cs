using System.Text;
using DisEmulator.Rows.Engine;
using DisEmulator.Rows.Files;
using DisEmulator.Rows.Flows;
using DisEmulator.Rows.Tests.Engine;

namespace DisEmulator.Rows.Tests.Files;

public sealed class WritingTests : IDisposable
{
    private static readonly Relation _scalars = Of(
        ("i", DataType.Long, "-9007199254740993"), ("d", new DecimalType(30, 2), "-12.50"), ("f", DataType.Double, "1e21"), ("ok", DataType.Boolean, "true"),
        ("day", DataType.Date, "'1815-12-10'"), ("at", DataType.Timestamp, "'2024-02-29 13:05:09.123456'"), ("s", DataType.String, "' a,\"é\\ '"), ("e", DataType.String, "''"));

    private static readonly Relation _nested = Of(
        ("r", new StructType([new("x", DataType.Integer), new("y", DataType.Binary)]), "{'x': NULL, 'y': '\\xFFa'::BLOB}"),
        ("l", new ArrayType(new ArrayType(DataType.Float)), "[['NaN', NULL, '0.1'], []]"), ("m", new MapType(DataType.String, new DecimalType(38, 10)), "MAP {'k': 0}"));

    private readonly Bench _bench = new();

    [Theory]
    [InlineData("", "i,d,f,ok,day,at,s,e\n-9007199254740993,-12.50,1.0E21,true,1815-12-10,2024-02-29T13:05:09.123Z,\"a,\"\"é\\\",\"\"\n,,,,,,,\n")]
    [InlineData(
        @"`delimiter`: `;`, `escapeCharacter`: `\\`, `hasHeader`: false, `timestampFormat`: `dd.MM.yyyy HH:mm`",
        "-9007199254740993;-12.50;1.0E21;true;1815-12-10;29.02.2024 13:05;\"a,\\\"é\\\\\";\"\"\n;;;;;;;\n")]
    public void Csv_is_written_as_Spark_writes_it(string attributes, string expected) => Assert.Equal(expected, File.ReadAllText(_bench.Write(_scalars, "a.csv", attributes).Path!));

    [Fact]
    public void Json_is_written_as_Spark_writes_it()
    {
        Assert.Equal(
            """{"i":-9007199254740993,"d":-12.50,"f":1.0E21,"ok":true,"day":"1815-12-10","at":"2024-02-29T13:05:09.123Z","s":" a,\"é\\ ","e":""}""" + "\n{}\n",
            File.ReadAllText(_bench.Write(_scalars, "a.json").Path!));
        Assert.Equal("""{"r":{"y":"/2E="},"l":[["NaN",null,0.1],[]],"m":{"k":0E-10}}""" + "\n{}\n", File.ReadAllText(_bench.Write(_nested, "a.json").Path!));
    }

    [Theory]
    [InlineData("a.parquet", "AUTO")]
    [InlineData("a.parquet", "GZIP")]
    [InlineData("a.avro", "AUTO")]
    [InlineData("a.avro", "DEFLATE")]
    [InlineData("a.avro", "BZIP2")]
    public void A_typed_file_gives_back_every_value_and_type(string name, string codec) => Assert.All([_scalars, _nested], rows =>
    {
        var read = _bench.Read(_bench.Write(rows, name, $"`compression`: `{codec}`"));

        Assert.Equal(rows.Columns, read.Columns);
        Assert.Equal(_bench.Show(rows), _bench.Show(read));
    });

    [Theory]
    [InlineData("GZIP", "UTF-16")]
    [InlineData("BZIP2", "windows-1252")]
    [InlineData("DEFLATE", "UTF-8")]
    [InlineData("SNAPPY", "UTF-8")]
    [InlineData("LZ4", "UTF-16LE")]
    public void A_text_file_is_read_back_by_its_name_in_every_codec(string codec, string encoding)
    {
        var rows = new Relation("SELECT 'é' || range FROM range(20000)", [new("a", DataType.String)]);
        var written = _bench.Write(rows, "a.csv", $"`compression`: `{codec}`, `encoding`: `{encoding}`");

        Assert.Equal(_bench.Show(rows), _bench.Show(_bench.Read(written with { Name = "a.csv" + Codecs.ExtensionOf(codec) }, $"`encoding`: `{encoding}`")));
    }

    [Theory]
    [InlineData("a.csv")]
    [InlineData("a.json")]
    [InlineData("a.parquet")]
    [InlineData("a.avro")]
    public void Rows_that_are_appended_to_a_file_follow_its_own(string name)
    {
        var first = _bench.Write(_bench.Read("in.csv", "a,b\n1,x\n"), name);

        Assert.Equal("1|x / 2|y", _bench.Show(_bench.Read(_bench.Write(_bench.Read("in.csv", "b,a\ny,2\n"), name, earlier: first))));
    }

    [Fact]
    public void What_a_format_cannot_hold_is_named()
    {
        string Failure(Relation rows, string name, InputFile? earlier = null) => Assert.Throws<RowsException>(() => _bench.Write(rows, name, earlier: earlier)).Message;

        Assert.Contains("cannot hold the column r", Failure(_nested, "a.csv"));
        Assert.Contains("named 'a b'", Failure(_bench.Read("in.csv", "a b\n1\n"), "a.avro"));
        Assert.Contains("has no column c", Failure(_bench.Read("in.csv", "c\n1\n"), "a.csv", InputFile.Of("a.csv", Encoding.UTF8.GetBytes("a\n1\n"))));
    }

    public void Dispose() => _bench.Dispose();

    /// <summary>One row of these values, and one of NULLs.</summary>
    private static Relation Of(params (string Name, DataType Type, string Sql)[] columns) => new(
        $"SELECT {string.Join(", ", columns.Select(column => $"CASE WHEN range = 0 THEN CAST({column.Sql} AS {column.Type.Sql}) END"))} FROM range(2)",
        [.. columns.Select(column => new StructField(column.Name, column.Type))]);
}
