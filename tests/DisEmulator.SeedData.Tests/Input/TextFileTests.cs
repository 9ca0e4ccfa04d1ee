using System.Text;
using CsCheck;

namespace DisEmulator.SeedData.Tests;

public class TextFileTests
{
    public static TheoryData<string, bool, string> WaysToSave => new(
        from encoding in new[] { "utf-8", "utf-16", "utf-16BE", "utf-32", "utf-32BE" }
        from marked in new[] { false, true }
        from lineEnd in new[] { "\n", "\r\n", "\r", "\r\r\n" }
        select (encoding, marked, lineEnd));

    [Theory]
    [MemberData(nameof(WaysToSave))]
    public void Text_is_the_same_however_it_is_saved(string encodingName, bool marked, string lineEnd)
    {
        const string Text = "名前: Café 🙂\n\nnext: line\n";
        var encoding = Encoding.GetEncoding(encodingName);
        byte[] bytes = [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(Text.Replace("\n", lineEnd, StringComparison.Ordinal))];

        Assert.Equal(Text, TextFile.Decode(bytes, "f"));
    }

    [Fact]
    public void A_legacy_code_page_is_refused_with_its_line_and_byte()
    {
        var mistake = Assert.Single(Scenarios.Mistakes(() => TextFile.Decode(Encoding.Latin1.GetBytes("a: 1\r\nb: Café\r\n"), "f")));

        Assert.StartsWith("f:2:7: byte 0xE9 is not UTF-8", mistake);
        Assert.EndsWith("save it as UTF-8", mistake);
    }

    [Theory]
    [InlineData(new byte[] { 0xFF, 0xFE, 0x61, 0, 0x62 }, "f:1:2: the file starts as UTF-16 but is damaged")]
    [InlineData(new byte[] { 0xFE, 0xFF, 0xD8, 0x3D, 0, 0x61 }, "f:1:1: the file starts as UTF-16 but is damaged")]
    [InlineData(new byte[] { 0x61, 0x61, 0x61, 0x61, 0x61, 0x61, 0x61, 0x61, 0x61, 0 }, "f:1:10: this is not a text file")]
    public void Damaged_text_is_refused(byte[] bytes, string message) =>
        Assert.StartsWith(message, Assert.Single(Scenarios.Mistakes(() => TextFile.Decode(bytes, "f"))));

    [Fact]
    public void Reading_stops_soon_after_the_size_limit()
    {
        using var stream = new MemoryStream(new byte[1_000_000]);

        Assert.Equal(["f: the file is larger than the limit of 1,000 bytes"], Scenarios.Mistakes(() => TextFile.Read(stream, "f", 1000)));
        Assert.InRange(stream.Position, 1001, 100_000);
    }

    [Fact]
    public void A_missing_file_and_a_directory_are_told_apart()
    {
        using var directory = new TemporaryDirectory();

        Assert.EndsWith("there is no such file", Scenarios.Mistakes(() => TextFile.Read(Path.Combine(directory.Path, "none")))[0]);
        Assert.EndsWith("this is a directory, not a file", Scenarios.Mistakes(() => TextFile.Read(directory.Path))[0]);
    }

    [Fact]
    public void Any_well_formed_text_survives_utf8() => Gen.Int[0x20, 0x2FFFF].Where(c => Rune.IsValid(c) && c != 0xFEFF).Array
        .Select(points => string.Concat(points.Select(char.ConvertFromUtf32)))
        .Sample(text => TextFile.Decode(Encoding.UTF8.GetBytes(text), "f") == text, seed: "0000000000001", iter: 200, threads: 1);
}
