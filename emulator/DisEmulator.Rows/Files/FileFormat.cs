using System.Text.Json.Nodes;
using DisEmulator.Rows.Engine;
using DisEmulator.Rows.Json;

namespace DisEmulator.Rows.Files;

/// <summary>How a file is read or written: the API's <c>DataFormat</c>.</summary>
/// <param name="Type">CSV, JSON, PARQUET or AVRO.</param>
internal sealed record FileFormat(string Type)
{
    public const string Csv = "CSV";
    public const string Json = "JSON";
    public const string Parquet = "PARQUET";
    public const string Avro = "AVRO";

    private const int LongestDelimiter = 8;

    /// <summary>In upper case. Null leaves it to the file, or to the format's default.</summary>
    public string? Codec { get; init; }

    public string? Encoding { get; init; }

    public string? Delimiter { get; init; }

    public char Quote { get; init; } = '"';

    public char? Escape { get; init; }

    public bool HasHeader { get; init; } = true;

    public string? TimestampFormat { get; init; }

    /// <summary>JSON whose columns count in place of the file's.</summary>
    public byte[]? Sample { get; init; }

    /// <summary>What the data format says, or else the name's extension. Null if neither tells.</summary>
    /// <exception cref="RowsException">A setting is invalid, or the emulator lacks the format.</exception>
    public static FileFormat? Of(JsonNode? dataFormat, string name)
    {
        var attributes = dataFormat.At("formatAttribute");
        var extension = Extension(name);
        var type = (dataFormat.Text("type") ?? attributes.Text("modelType")?.Split('_')[0] ?? TypeOf(extension))?.ToUpperInvariant();
        if (type is not (Csv or Json or Parquet or Avro))
        {
            return type is null ? null : throw RowsException.Unsupported($"The emulator reads and writes CSV, JSON, Parquet and Avro files, and not {type}.");
        }

        string? Given(string member) => attributes.Text(member) is { Length: > 0 } text ? text : null;
        char? Letter(string member) => Given(member) switch
        {
            null => null,
            [var letter and not ('\n' or '\r')] => letter,
            _ => throw new RowsException($"dataFormat.formatAttribute.{member} must be one character."),
        };

        var quote = Letter("quoteCharacter") ?? '"';
        return new FileFormat(type)
        {
            Codec = new[] { dataFormat.Text("compressionConfig", "codec"), Given("compression") }
                .Select(codec => codec?.ToUpperInvariant()).FirstOrDefault(codec => codec is not (null or "AUTO")),
            Encoding = Given("encoding"),
            Quote = quote,
            Escape = Letter("escapeCharacter"),
            HasHeader = attributes.Flag("hasHeader") ?? !"false".Equals(Given("hasHeader"), StringComparison.OrdinalIgnoreCase),
            TimestampFormat = Given("timestampFormat"),
            Sample = Given("sampleEntityData") is { } sample ? FromBase64(sample) : null,
            Delimiter = Given("delimiter") switch
            {
                null => extension switch { "TSV" => "\t", "PSV" => "|", _ => null },
                @"\t" => "\t",
                var text when text.Length <= LongestDelimiter && !text.AsSpan().ContainsAny('\n', '\r', quote) => text,
                _ => throw new RowsException($"dataFormat.formatAttribute.delimiter must have at most {LongestDelimiter} characters, and no line end or quote."),
            },
        };
    }

    private static string? Extension(string name) =>
        name[(name.LastIndexOf('/') + 1)..].ToUpperInvariant().Split('.') switch
        {
            [_, .., var type, _] when Codecs.ByName(name) is not null => type,
            [_, .., var type] => type,
            _ => null,
        };

    private static string? TypeOf(string? extension) => extension switch
    {
        "CSV" or "TSV" or "PSV" => Csv,
        "JSON" or "JSONL" or "NDJSON" => Json,
        "PARQUET" or "AVRO" or "ORC" or "XML" or "XLSX" => extension,
        _ => null,
    };

    private static byte[] FromBase64(string text)
    {
        var bytes = new byte[text.Length];
        return Convert.TryFromBase64String(text, bytes, out var length)
            ? bytes[..length]
            : throw new RowsException("dataFormat.formatAttribute.sampleEntityData must be Base64.");
    }
}
