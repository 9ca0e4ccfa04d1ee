using System.IO.Compression;
using System.Text;
using CsCheck;
using DisEmulator.DataIntegration.Sources.Shapes;
using static DisEmulator.Tests.DataIntegration.Design.Designs;

namespace DisEmulator.Tests.DataIntegration.Sources;

public sealed class FileShapeTests
{
    private const string People = "id,größe,born\n1,\"Ada, \"\"A\"\"\nL\",1815-12-10\n2,5\" disk,\n";
    private const string PeopleShape = "id string|größe string|born string";

    [Theory]
    [InlineData("utf-8", "\n", ",")]
    [InlineData("utf-8", "\r\n", ";")]
    [InlineData("utf-8", "\r", "|")]
    [InlineData("utf-16", "\r\n", "\t")]
    [InlineData("utf-16BE", "\n", ",")]
    [InlineData("utf-32", "\n\n,,\n", ",")]
    public void A_csv_file_has_one_shape_however_it_is_saved(string encoding, string lineEnd, string delimiter)
    {
        var text = People.Replace(",", delimiter).Replace("\n", lineEnd);

        Assert.Equal(PeopleShape, Shape(Encoding.GetEncoding(encoding).GetBytes(text)));
        Assert.Equal(PeopleShape, Shape(Encoding.GetEncoding(encoding).GetBytes("\uFEFF" + text), "'encoding': 'UTF-8'"));
    }

    [Theory]
    [InlineData("sep=;\na,b;c\n1,5;x\n", "", "a,b string|c string")]
    [InlineData("1,x\n2,y,true\n", "'hasHeader': false", "_c0 string|_c1 string")]
    [InlineData(",a,,\n0,1,,\n", "", "_c0 string|a string|_c2 string|_c3 string")]
    [InlineData("a,b,\n1,2,3\n", "", "a string|b string|_c2 string")]
    [InlineData("a,b,A\n", "", "a0 string|b string|A2 string")]
    [InlineData("~a::b~::c\td\n~1~::2\n", "'delimiter': '::', 'quoteCharacter': '~'", "a::b string|c\td string")]
    [InlineData("\"a\\\",b\",c\n1,2\n", @"'escapeCharacter': '\\'", "a\",b string|c string")]
    [InlineData("a\tb\n20240131 120000,x\t007\n", @"'delimiter': '\\t', 'timestampFormat': 'yyyyMMdd HHmmss,x'", "a string|b string")]
    [InlineData("a;b;c;d\n1.234,5;31.01.2024;2024-01-31;\n-2e3;01/02/2024;2024-01-31T12:00:00Z;NULL\n", "", "a string|b string|c string|d string")]
    [InlineData("only,header", "", "only string|header string")]
    public void The_format_that_is_given_is_honoured(string text, string attributes, string expected) =>
        Assert.Equal(expected, Shape(Encoding.UTF8.GetBytes(text), attributes));

    [Theory]
    [InlineData("", "", "it is empty")]
    [InlineData("Sales 2024\n\na;b\n1;2\n", "", "line 3 has 2 values, but the header on line 1 names 1; remove any title")]
    [InlineData("a,b\n1,\"x\n2,y\n", "", "line 2 opens a quote")]
    [InlineData("a,b\n\"x\"\"y\",2\n", @"'escapeCharacter': '\\'", "set escapeCharacter to \"")]
    [InlineData("a;b\n1,5;2\n", "'delimiter': ','", "seems to use ';'")]
    [InlineData("a\n", "'encoding': 'klingon'", "no known encoding")]
    [InlineData("a\n", "'quoteCharacter': 'ab'", "one character")]
    public void A_file_without_one_clear_shape_is_refused_with_the_cause(string text, string attributes, string cause) =>
        Assert.Contains(cause, Assert.Throws<ServiceException>(() => Shape(Encoding.UTF8.GetBytes(text), attributes)).Message);

    [Theory]
    [InlineData("id, mass\n1, 2\n", "the blanks around the name ' mass' are part of it")]
    [InlineData("Sales,,\na,b,c\n", "only the first column has a name, as when a title stands above the header")]
    [InlineData("a;b\n1;2\n", "the format names no delimiter, which means a comma, but the file seems to use ';'; set formatAttribute.delimiter")]
    [InlineData("id,note\n1,a\n2,7\n3,b\n", null)]
    public void A_shape_says_where_a_run_would_not_read_what_was_meant(string text, string? doubt) =>
        Assert.Equal(doubt, Shapes.Of("a.csv", Encoding.UTF8.GetBytes(text)).Doubt);

    [Theory]
    [InlineData("windows-1252")]
    [InlineData("ISO8859_1")]
    [InlineData("Cp1252")]
    public void A_code_page_is_read_only_when_it_is_named(string name)
    {
        var bytes = Encoding.Latin1.GetBytes(People);

        Assert.Equal(PeopleShape, Shape(bytes, $"'encoding': '{name}'"));
        Assert.Contains("formatAttribute.encoding", Assert.Throws<ServiceException>(() => Shape(bytes)).Message);
    }

    [Theory]
    [InlineData("""[{"id": 1, "at": {"x": true}}, {"id": null, "tags": ["a"], "at": {"y": 2}},]""")]
    [InlineData("{\"id\": 1, \"at\": {\"x\": true}}\r\n\r\n{\"tags\": [null, \"a\"], \"at\": {\"y\": 2}}\r\n")]
    [InlineData("\uFEFF// one record\n{\"id\": 1, \"at\": {\"x\": true, \"y\": 2}, \"tags\": [1, \"a\"]}")]
    public void Json_records_are_merged(string text) =>
        Assert.Equal("at struct<x:boolean,y:bigint>|id bigint|tags array<string>", Shape(Encoding.UTF8.GetBytes(text), name: "a.json"));

    [Theory]
    [InlineData("{\"a\": 1}\n{\"a\": }", "line 2 is not valid JSON")]
    [InlineData("[1, 2]", "must be objects")]
    [InlineData("{\"a\": [[[[[[[[[[[[[[[[1]]]]]]]]]]]]]]]]}", "limit of 16 levels")]
    [InlineData("[]", "no object")]
    public void Bad_json_is_refused_with_the_cause(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<ServiceException>(() => Shape(Encoding.UTF8.GetBytes(text), name: "a.json")).Message);

    [Theory]
    [InlineData("a.csv.gz", "a,b\n", "1,\"PAD\"\n", "a string|b string")]
    [InlineData("a.json.gz", "[", "{\"a\": 1, \"b\": \"PAD\"},", "a bigint|b string")]
    public void Only_the_sample_is_read_wherever_it_ends(string name, string start, string record, string expected)
    {
        using var packed = new MemoryStream();
        using (var zip = new GZipStream(packed, CompressionLevel.Fastest, leaveOpen: true))
        {
            zip.Write(Encoding.UTF8.GetBytes(start + string.Concat(Enumerable.Repeat(record.Replace("PAD", new string('€', 10_000)), 120)) + "broken,\",,"));
        }

        Assert.Equal(expected, Shape(packed.ToArray(), name: name));
    }

    [Fact]
    public void Bzip2_that_hardly_compresses_gives_a_sample_too()
    {
        var noise = new byte[1_400_000];
        new Random(1).NextBytes(noise);
        var text = "a,b\n" + string.Concat(noise.Chunk(600).Select(chunk => $"1,{Convert.ToBase64String(chunk)}\n"));
        using var packed = new MemoryStream();
        ICSharpCode.SharpZipLib.BZip2.BZip2.Compress(new MemoryStream(Encoding.UTF8.GetBytes(text)), packed, isStreamOwner: false, level: 9);

        Assert.Equal("a string|b string", Shape(packed.ToArray()));
    }

    [Theory]
    [InlineData("GZIP")]
    [InlineData("DEFLATE")]
    public void A_compressed_file_that_is_cut_short_is_refused(string codec)
    {
        using var packed = new MemoryStream();
        using (Stream zip = codec == "GZIP" ? new GZipStream(packed, CompressionLevel.Fastest) : new ZLibStream(packed, CompressionLevel.Fastest))
        {
            zip.Write(Encoding.UTF8.GetBytes(People));
        }

        Layout Read(byte[] bytes) => Shapes.Of("a.csv", bytes, Json($"'compressionConfig': {{'codec': '{codec}'}}"));
        var whole = packed.ToArray();
        Assert.Equal(PeopleShape, Read(whole).Describe());
        Assert.All(Enumerable.Range(1, whole.Length - 1), at => Assert.Contains("cut short", Assert.Throws<ServiceException>(() => Read(whole[..at])).Message));
    }

    // "a,b" and "1,x" as the bzip2 library packs them; then the same in two streams, of which the first ends inside a quoted value.
    [Theory]
    [InlineData("QlpoOTFBWSZTWdR78W4AAALZgAAQAAQgADAAAEAgACGmmaDAKBULC7kinChIaj34twA=")]
    [InlineData("QlpoOTFBWSZTWfiE+KUAAARZgAAQEAQwADAAAGAgADEGTEDQMInybQhE8XckU4UJD4hPilBCWmg5MUFZJlNZuoC4ZgAAAVCAABAQAAAQIAAhmBmBYXckU4UJC6gLhmA=")]
    public void Bzip2_is_detected_and_its_damage_is_refused(string base64)
    {
        var packed = Convert.FromBase64String(base64);
        Assert.Equal("a string|b string", Shape(packed, name: "a.csv.bz2"));

        for (var at = 10; at < 40; at++)
        {
            byte[] damaged = [.. packed[..at], (byte)~packed[at], .. packed[(at + 1)..]];
            Assert.Equal(400, Assert.Throws<ServiceException>(() => Shape(damaged)).Status);
            Assert.Equal(400, Assert.Throws<ServiceException>(() => Shape(packed[..at])).Status);
        }
    }

    [Fact]
    public void Any_text_gives_a_shape_or_a_clear_refusal() => Gen.Select(Gen.Char["a1,;\t\"\\\n\r {}[]:"].Array[0, 30], Gen.Bool).Sample(
        (letters, isCsv) =>
        {
            var thrown = Record.Exception(() => Assert.NotEmpty(Shape(Encoding.UTF8.GetBytes(letters), @"'escapeCharacter': '\\'", isCsv ? "a.csv" : "a.json")));
            Assert.True(thrown is null or ServiceException { Status: 400 }, thrown?.ToString());
        },
        seed: "0N0XIzNsQ0O2",
        iter: 500,
        threads: 1);

    private static string Shape(byte[] content, string attributes = "", string name = "a.csv") =>
        Shapes.Of(name, content, Json($"'formatAttribute': {{{attributes}}}")).Describe();
}
