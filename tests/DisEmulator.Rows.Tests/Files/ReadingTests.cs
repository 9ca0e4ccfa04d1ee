using System.Text;
using DisEmulator.Rows.Engine;
using DisEmulator.Rows.Files;
using DisEmulator.Rows.Files.Csv;
using DisEmulator.Rows.Tests.Engine;

namespace DisEmulator.Rows.Tests.Files;

public sealed class ReadingTests : IDisposable
{
    private readonly Bench _bench = new();

    [Theory]
    [InlineData("\uFEFFa,b\r\n1,x\r\n\r\n \r\n2,\r\n", "", "1|x / 2|NULL")]
    [InlineData("\n\na,b\r1,x\r2,\"\"", "", "1|x / 2|NULL")]
    [InlineData("a,b\n1\n2,x,surplus\n,\n", "", "1|NULL / 2|x / NULL|NULL")]
    [InlineData("a,b\n 1 , \"x\"\n5\" disk,\"a,\"\"b\"\"\" \n", "", " 1 | \"x\" / 5\" disk|a,\"b\"")]
    [InlineData("a,b\n\"x\\\"y\\\\\",\"C:\\dir\"\n", @"`escapeCharacter`: `\\`", "x\"y\\|C:\\dir")]
    [InlineData("a,b\n\"x\\\"y\",2\n", "", "x\"y|2")]
    [InlineData("a\n1\n\n\"\"\n\"x\r\ny\"\n", "", "1 / NULL / x\ny")]
    [InlineData("1::'x::y'\n#2::NULL\n", "`delimiter`: `::`, `quoteCharacter`: `'`, `hasHeader`: false", "1|x::y / #2|NULL")]
    [InlineData("a,b\n", "", "")]
    public void Csv_is_read_as_Spark_reads_it(string text, string attributes, string expected) => Assert.Equal(expected, _bench.Show(_bench.Read("a.csv", text, attributes)));

    [Theory]
    [InlineData("a.csv", "", "it is empty")]
    [InlineData("a.csv", "a;b\n1;2\n", "seems to use ';'")]
    [InlineData("a.csv", "sep=;\na;b\n", "sep=;")]
    [InlineData("a.csv", "a,b\n1,\"x\n", "line 2 opens a quote")]
    [InlineData("a.csv", "a,b\n1,\"x\"y\n", "line 2 has text after a closing quote")]
    [InlineData("a.json", "{\"a\": 1}\n{\"a\": }\n", "line 2 is not valid JSON")]
    [InlineData("a.json", "[\n{\"a\": 1}\n]", "each record stands on one line")]
    [InlineData("a.json", "{\"a\": 1, \"A\": 2}", "more than once")]
    [InlineData("a.json", "{\"a\": \"\\ud800\"}", "half of a surrogate pair")]
    [InlineData("a.parquet", "a,b\n", "damaged")]
    [InlineData("a.avro", "a,b\n", "does not begin as an Avro file")]
    public void A_file_that_cannot_be_read_is_named_with_the_cause(string name, string text, string cause)
    {
        var message = Assert.Throws<RowsException>(() => _bench.Read(name, text)).Message;

        Assert.StartsWith($"The file {name} ", message);
        Assert.Contains(cause, message);
        Assert.DoesNotContain(_bench.Folder, message);
    }

    [Fact]
    public void Json_has_the_types_that_Spark_infers_from_every_line()
    {
        var rows = _bench.Read("a.json", """
            {"z": 1, "n": 1, "mixed": 1, "at": {"d": "2024-01-01"}, "none": {}, "big": 12345678901234567890}

            [{"n": 2.5, "mixed": {"k": [1]}, "tags": []}, {"tags": [null], "z": null}]
            """);

        Assert.Equal("struct<at:struct<d:string>,big:decimal(20,0),mixed:string,n:double,tags:array<string>,z:bigint>", new StructType(rows.Columns).Name);
        Assert.Equal("""{'d': 2024-01-01}|12345678901234567890|1|1.0|NULL|1 / NULL|NULL|{"k":[1]}|2.5|[]|NULL / NULL|NULL|NULL|NULL|[NULL]|NULL""", _bench.Show(rows));
    }

    [Fact]
    public void A_parquet_file_whose_damage_shows_only_in_its_rows_is_found()
    {
        var bytes = File.ReadAllBytes(_bench.Write(_bench.Read("a.csv", "a\n1\n"), "a.parquet").Path!);
        var source = new FileSource("in/", [InputFile.Of("in/1.parquet", [.. bytes]), InputFile.Of("in/2.parquet", bytes)], Bench.Format("a.parquet"));
        Assert.Null(source.FindFault(_bench.Session));

        bytes.AsSpan(4, 8).Fill(0xFF);

        Assert.StartsWith("The file in/2.parquet cannot be read as PARQUET: it is damaged", source.FindFault(_bench.Session)?.Message);
    }

    [Fact]
    public void Japanese_text_is_read_by_Javas_name_for_its_encoding() => Assert.Equal(
        "東京", _bench.Show(_bench.Read(InputFile.Of("a.csv", CodePagesEncodingProvider.Instance.GetEncoding(932)!.GetBytes("都市\n東京\n")), "`encoding`: `MS932`")));

    [Fact]
    public void Every_stream_of_a_bzip2_file_is_read()
    {
        static byte[] Packed(string text)
        {
            var packed = new MemoryStream();
            Codecs.Pack(new MemoryStream(Encoding.UTF8.GetBytes(text)), packed, "BZIP2");
            return packed.ToArray();
        }

        Assert.Equal("1|xy / 2|z", _bench.Show(_bench.Read(InputFile.Of("a.csv.bz2", [.. Packed("a,b\n1,x"), .. Packed("y\n2,z\n")]))));
    }

    [Fact]
    public void The_files_of_a_folder_are_one_table_with_its_partitions_as_columns()
    {
        static InputFile Csv(string name, string text) => InputFile.Of(name, Encoding.UTF8.GetBytes(text));
        FileSource Folder(params InputFile[] files) => new("in/", files, Bench.Format(".csv"));

        var rows = Folder(Csv("in/land=FR/1.csv", "a,b\n1,x\n"), Csv("in/land=FR/2.csv", "\n"), Csv("in/land=U%2FK/1.csv", "A\n2\n")).Read(_bench.Session, true).Rows!;
        Assert.Equal("1|x|FR / 2|NULL|U/K", _bench.Show(rows));
        Assert.Contains(
            "in/2.csv cannot be read as CSV: its header differs from that of in/1.csv",
            Assert.Throws<RowsException>(() => Folder(Csv("in/1.csv", "a,b\n"), Csv("in/2.csv", "b,a\n")).Read(_bench.Session, true)).Message);
    }

    [Theory]
    [InlineData("in/", "in/a.csv in/b.csv in/day1.csv in/day3.csv in/k=1/c.csv")]
    [InlineData("in/*.csv", "in/a.csv in/b.csv in/day1.csv in/day3.csv")]
    [InlineData("in/day[12].csv", "in/day1.csv")]
    [InlineData("in/day[!12].csv", "in/day3.csv")]
    [InlineData("in/{a,b}.csv", "in/a.csv in/b.csv")]
    [InlineData("in/?.csv", "in/a.csv in/b.csv")]
    [InlineData("in/k=*", "in/k=1/c.csv")]
    [InlineData("*.csv", "top.csv")]
    [InlineData("**/[a-d].csv", "in/a.csv in/b.csv in/k=1/c.csv in/old/d.csv")]
    public void A_pattern_is_a_glob(string pattern, string expected)
    {
        string[] names = ["in/", "in/.a.csv", "in/_SUCCESS", "in/a.csv", "in/b.csv", "in/day1.csv", "in/day3.csv", "in/k=1/c.csv", "in/old/d.csv", "top.csv"];
        var selection = new FileSelection(pattern);

        Assert.Equal(expected, string.Join(' ', names.Where(name => name.StartsWith(selection.Prefix, StringComparison.Ordinal) && selection.Matches(name))));
    }

    [Theory]
    [InlineData(",", "\\\"")]
    [InlineData("\\t", @"\\")]
    public void A_large_file_that_DuckDB_reads_itself_gives_the_same_rows_or_is_refused(string delimiter, string escape)
    {
        var (random, attributes, separator) = (new Random(13), $"`delimiter`: `{delimiter}`, `escapeCharacter`: `{escape}`", delimiter == "," ? "," : "\t");
        string[] pieces = ["x", "é", separator, separator, "\"", "\"", "\"\"", "\"q\"", " ", "\n", "\r\n", "\r", "\\", "#"];
        var start = $"a{separator}b\n" + string.Concat(Enumerable.Repeat($"{new string('p', 1000)}{separator}1\n", CsvFiles.LeastTrusted / 1000));
        var files = Enumerable.Range(0, 60).Select(_ => $"v{separator}{string.Concat(random.GetItems(pieces, random.Next(6)))}\n")
            .Select(end => (End: end, File: _bench.OnDisk("a.csv", Encoding.UTF8.GetBytes(start + end)))).ToList();
        string? Ending(InputFile file, bool mayTrust, bool mustBeDirect = false)
        {
            try
            {
                var rows = _bench.Read(file, attributes, mayTrust);
                return mustBeDirect && !rows.Select.Contains(file.Path!) ? null : _bench.Show(rows with { Select = $"FROM ({rows.Select}) OFFSET {CsvFiles.LeastTrusted / 1000}" });
            }
            catch (RowsException)
            {
                return null;
            }
        }

        var direct = files.Select(file => (file.End, file.File, Rows: Ending(file.File, mayTrust: true, mustBeDirect: true))).Where(read => read.Rows is not null).ToList();
        Assert.InRange(direct.Count, 10, files.Count - 10);
        Assert.All(direct, read => Assert.Equal((read.End, Ending(read.File, mayTrust: false)), (read.End, read.Rows)));
    }

    public void Dispose() => _bench.Dispose();
}
