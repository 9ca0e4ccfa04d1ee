using System.Text;
using DisEmulator.Calls;
using DisEmulator.Rows.Engine;
using DisEmulator.Rows.Files;
using DisEmulator.Rows.Files.Csv;
using DisEmulator.Wire;

namespace DisEmulator.WebConsole.Data;

/// <summary>The first rows of a file, in the format that its name or its first bytes tell; or else its first text.</summary>
internal static class FilePreview
{
    private const int MostRows = 100;
    private const int LongestValue = 500;
    private const int LongestText = 32 * 1024;

    /// <summary>Every format but Parquet is read to its end before the first row comes.</summary>
    private const long LargestRead = 256L << 20;

    public static JsonObject Of(string name, FileStream body, RowEngine engine, CancellationToken aborted)
    {
        var buffer = new byte[LongestText];
        var start = buffer.AsSpan(0, body.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false));
        var preview = new JsonObject { ["size"] = body.Length };
        try
        {
            if (body.Length > 0 && (FileFormat.Of(null, name) ?? Recognize(start)) is { } format)
            {
                return preview.Overlay(format.Type == FileFormat.Parquet || body.Length <= LargestRead
                    ? Rows(new FileSource(name, [InputFile.At(name, body.Name)], format), engine, aborted)
                    : throw new RowsException("The rows of a file of more than 256 MiB are not shown, unless it is Parquet."));
            }
        }
        catch (RowsException e)
        {
            preview["problem"] = e.Message;
        }

        preview.Set("text", start.Contains((byte)0) ? null : Encoding.UTF8.GetString(start));
        preview["isCut"] = body.Length > start.Length;
        return preview;
    }

    private static FileFormat? Recognize(ReadOnlySpan<byte> start) =>
        start.StartsWith("PAR1"u8) ? new(FileFormat.Parquet) : start.StartsWith("Obj\u0001"u8) ? new(FileFormat.Avro) : null;

    private static string? Shortened(string? value) =>
        value?.Length > LongestValue ? value[..(char.IsHighSurrogate(value[LongestValue - 1]) ? LongestValue - 1 : LongestValue)] + "…" : value;

    private static JsonObject Rows(FileSource source, RowEngine engine, CancellationToken aborted)
    {
        using var session = engine.Open([source.Files[0].Path!], aborted);
        var (file, format) = (source.Files[0], source.Format);

        // A run must be told a delimiter that is no comma. A person who looks is better served by the rows, with a note.
        if (format.Type == FileFormat.Csv && file.Reading(format, () => CsvHeader.Of(file, format)) is { Obstacle: not null, DeclaresDelimiter: false } header)
        {
            source = source with { Format = format with { Delimiter = header.Dialect.Delimiter } };
            session.Notes.Add($"The file seems to use the delimiter '{header.Dialect.Shown}'. A run reads it only if formatAttribute.delimiter says so.");
        }

        var relation = source.Read(session, mayTrust: false).Rows!;
        var rows = relation.Page(session, 0, MostRows + 1);
        return new JsonObject
        {
            ["format"] = format.Type,
            ["columns"] = relation.Columns.Select(column => column.Name).ToJsonArray(),
            ["types"] = relation.Columns.Select(column => column.Type.ToString()).ToJsonArray(),
            ["rows"] = rows.Take(MostRows).Select(row => new JsonArray([.. row.Select(value => (JsonNode?)Shortened(value))])).ToJsonArray(),
            ["isCut"] = rows.Count > MostRows,
            ["notes"] = session.Notes.ToJsonArray(),
        };
    }
}
