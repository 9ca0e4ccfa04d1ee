using DisEmulator.Calls;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Sources.Shapes;

/// <summary>Finds the columns of a file, read as a <c>dataFormat</c> says.</summary>
internal static class FileShape
{
    private const int LongestName = 1000;

    /// <summary>Reads a bounded sample of the content, which can seek.</summary>
    /// <exception cref="ServiceException">It names the cause.</exception>
    public static Layout Of(string name, Stream content, JsonNode? dataFormat)
    {
        var attributes = dataFormat.At("formatAttribute");
        var type = dataFormat.Text("type") ?? attributes.Text("modelType")?.Split('_')[0] ?? TypeByName(name);
        if (type is not ("CSV" or "JSON" or "PARQUET" or "AVRO"))
        {
            throw Errors.NotImplemented($"The emulator finds the shape of CSV, JSON, Parquet and Avro files, and not of {type}.");
        }

        Sample Text() => attributes.Text("sampleEntityData") is { Length: > 0 } given
            ? Sample.Read(new MemoryStream(FromBase64(given)), null, attributes.Text("encoding"))
            : Sample.Read(content, dataFormat.Text("compressionConfig", "codec"), attributes.Text("encoding"));
        try
        {
            var layout = type switch
            {
                "CSV" => CsvShape.Infer(Text(), attributes),
                "JSON" => new Layout(JsonShape.Infer(Text())),
                "PARQUET" => new Layout(ParquetShape.Read(content)),
                _ => new Layout(AvroShape.Read(content)),
            };
            return HasLongName(layout.Columns) ? throw new InvalidDataException($"the name of a column has more than {LongestName} characters") : layout;
        }
        catch (InvalidDataException e)
        {
            throw Errors.InvalidParameter($"The file {name} cannot be read as {type}: {e.Message}.");
        }
    }

    // A nested column's key repeats the names above it, so these count together.
    private static bool HasLongName(IEnumerable<Column> columns, int above = 0) =>
        columns.Any(column => above + column.Name.Length > LongestName || HasLongName(column.Inner.Values, above + column.Name.Length));

    private static string TypeByName(string name) => name.ToUpperInvariant().Split('.') switch
    {
        [.., _, var type, "GZ" or "BZ2"] when Known(type) is { } known => known,
        [.., _, var type] when Known(type) is { } known => known,
        _ => throw Errors.InvalidParameter($"dataFormat.type is required, since the name {name} does not tell the file's format."),
    };

    private static string? Known(string extension) => extension switch
    {
        "CSV" or "TSV" or "PSV" => "CSV",
        "JSON" or "JSONL" or "NDJSON" => "JSON",
        "PARQUET" or "AVRO" or "ORC" or "XML" => extension,
        _ => null,
    };

    private static byte[] FromBase64(string text)
    {
        var bytes = new byte[text.Length];
        return Convert.TryFromBase64String(text, bytes, out var length)
            ? bytes[..length]
            : throw Errors.InvalidParameter("dataFormat.formatAttribute.sampleEntityData must be Base64.");
    }
}
