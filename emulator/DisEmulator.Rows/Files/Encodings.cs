using System.Text;
using System.Text.RegularExpressions;
using DisEmulator.Rows.Engine;

namespace DisEmulator.Rows.Files;

/// <summary>The encodings of text files, by Java's names too.</summary>
internal static partial class Encodings
{
    /// <summary>A noncharacter, which stands for bytes that the encoding does not have.</summary>
    public const char Undecodable = '\uFFFF';

    public const int Utf8 = 65001;

    /// <summary>A byte-order mark beats the name. Unicode's forms are told apart by the zeros at the start.</summary>
    public static Encoding ForReading(string? name, ReadOnlySpan<byte> start)
    {
        var named = CodePageOf(name);
        return Of(start switch
        {
            [0xEF, 0xBB, 0xBF, ..] => Utf8,
            [0xFF, 0xFE, 0, 0, ..] => 12000,
            [0, 0, 0xFE, 0xFF, ..] => 12001,
            [0xFF, 0xFE, ..] => 1200,
            [0xFE, 0xFF, ..] => 1201,
            _ when named is not (Utf8 or 1200 or 1201 or 12000 or 12001 or 20127) => named,
            [not 0, _, 0, 0, ..] => 12000,
            [0, 0, _, not 0, ..] => 12001,
            [not 0, 0, ..] => 1200,
            [0, not 0, ..] => 1201,
            _ => named == 20127 ? Utf8 : named,
        });
    }

    /// <summary>As in Java, a letter that the encoding lacks becomes a question mark, and only plain UTF-16 gets a byte-order mark.</summary>
    public static (Encoding Encoding, byte[] Mark) ForWriting(string? name) => (Of(CodePageOf(name)), Plain(name) == "UTF16" ? [0xFE, 0xFF] : []);

    /// <exception cref="RowsException">No encoding has the name.</exception>
    public static int CodePageOf(string? name)
    {
        var plain = Plain(name);
        try
        {
            return plain switch
            {
                "" or "UTF8" => Utf8,
                "UTF16" or "UNICODEBIG" or "UNICODEBIGUNMARKED" => 1201,
                "UNICODELITTLE" or "UNICODELITTLEUNMARKED" => 1200,
                "UTF32" => 12001,
                "SJIS" or "WINDOWS31J" => 932,
                "MACROMAN" => 10000,
                _ when JavaName().Match(plain) is { Success: true } java =>
                    java.Groups["part"].Success ? Named($"iso-8859-{java.Groups["part"]}") : Of(int.Parse(java.Groups["page"].ValueSpan, provider: null)).CodePage,
                _ => Named(name!.Trim().Replace("EUC_", "EUC-", StringComparison.OrdinalIgnoreCase).Replace("KOI8_", "KOI8-", StringComparison.OrdinalIgnoreCase)),
            };
        }
        catch (Exception e) when (e is ArgumentException or NotSupportedException)
        {
            throw new RowsException($"dataFormat.formatAttribute.encoding is '{name}', which is no known encoding. Try UTF-8 or windows-1252.");
        }
    }

    private static string Plain(string? name) => string.Concat((name ?? "").Where(char.IsLetterOrDigit)).ToUpperInvariant();

    private static int Named(string name) => (CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name)).CodePage;

    private static Encoding Of(int codePage)
    {
        var (writing, reading) = (EncoderFallback.ReplacementFallback, new DecoderReplacementFallback($"{Undecodable}"));
        return CodePagesEncodingProvider.Instance.GetEncoding(codePage, writing, reading) ?? Encoding.GetEncoding(codePage, writing, reading);
    }

    [GeneratedRegex("^(?:(?:ISO)?8859(?<part>[0-9]{1,2})|(?:MS|CP|WINDOWS|XWINDOWS)(?<page>[0-9]{3,4}))$")]
    private static partial Regex JavaName();
}
