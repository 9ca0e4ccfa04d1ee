using DisEmulator.Rows.Engine;
using DisEmulator.Rows.Expressions;
using DisEmulator.Rows.Files.Avro;
using DisEmulator.Rows.Files.Csv;
using DisEmulator.Rows.Files.Json;
using DisEmulator.Rows.Files.Parquet;
using DisEmulator.Rows.Flows;

namespace DisEmulator.Rows.Files;

/// <summary>Writes rows as one file.</summary>
/// <param name="format">Its codec is applied.</param>
/// <param name="earlier">Gives the file whose rows come first, if there is one to append to.</param>
internal sealed class FileTarget(FileFormat format, Func<InputFile?> earlier) : IRowTarget
{
    public IReadOnlyList<StructField>? Columns => null;

    /// <summary>Where the file lies, once it is written.</summary>
    public string? Path { get; private set; }

    /// <summary>The rows that it added.</summary>
    public long Count { get; private set; }

    /// <summary>How Spark ends the name of a part, such as <c>.snappy.parquet</c> or <c>.csv.gz</c>.</summary>
    /// <exception cref="RowsException">The format has no such codec.</exception>
    public static string ExtensionOf(FileFormat format) => format.Type switch
    {
        FileFormat.Parquet => ParquetFiles.CodecOf(format) is { } codec ? $".{codec}.parquet" : ".parquet",
        FileFormat.Avro => ".avro",
        _ => $".{format.Type.ToLowerInvariant()}{Codecs.ExtensionOf(format.Codec)}",
    };

    public long Write(Session session, TargetRows rows)
    {
        if (Queries.Twin(rows.Rows.Columns.Select(column => column.Name)) is { } twin)
        {
            throw new RowsException($"A file cannot have two columns named {twin}, whatever their letter case. Rename one, or exclude it.");
        }

        var (path, old) = (session.NewFile(), earlier() is { } file && file.Size() > 0 ? file : null);
        Count = format.Type switch
        {
            FileFormat.Csv => WriteCsv(session, rows.Rows, old, path),
            FileFormat.Json => WriteText(session, old, header: null, new JsonOutput(TimeText.Iso).Line(rows.Rows), rows.Rows, path),
            _ => WriteTyped(session, rows.Rows, old, path),
        };
        Path = path;
        return Count;
    }

    /// <summary>The rows under the columns of the file that they are added to, matched by name.</summary>
    private static Relation Align(Relation rows, InputFile file, IReadOnlyList<StructField> columns, bool keepsTypes)
    {
        if (rows.Columns.FirstOrDefault(column => new StructType(columns).Find(column.Name) is null) is { } extra)
        {
            throw new RowsException($"The rows cannot be added to {file.Name}, which has no column {extra.Name}.");
        }

        var own = new StructType(rows.Columns);
        var values = columns.Select(column => own.Find(column.Name) is { } found
            ? Casts.To(new SqlValue(rows.Find(column.Name)!, found.Type), keepsTypes ? found.Type : column.Type)
            : SqlValue.Null(column.Type)).ToList();
        return new Relation(
            $"SELECT {string.Join(", ", values.Select(value => value.Sql))} FROM {rows.Table()}", [.. columns.Zip(values, (column, value) => column with { Type = value.Type })]);
    }

    private long WriteCsv(Session session, Relation rows, InputFile? old, string path)
    {
        var header = old is null ? null : CsvFiles.HeaderOf(session, old, format);
        var dialect = header?.Dialect ?? new CsvDialect(format.Delimiter ?? ",", format.Quote, format.Escape ?? format.Quote);
        rows = header is not null && format.HasHeader ? Align(rows, old!, header.Columns, keepsTypes: true) : rows;
        var names = format.HasHeader && header is null ? session.Query($"SELECT {CsvOutput.Header(rows.Columns, dialect)}")[0][0] : null;
        return WriteText(session, header is null ? null : old, names, CsvOutput.Line(rows, dialect, format.TimestampFormat), rows, path);
    }

    private long WriteText(Session session, InputFile? old, string? header, string line, Relation rows, string path)
    {
        var (lines, count) = TextOutput.Lines(session, line, rows);
        TextOutput.Finish(session, old, header, lines, format, path);
        return count;
    }

    private long WriteTyped(Session session, Relation rows, InputFile? old, string path)
    {
        long kept = 0;
        if (old is not null)
        {
            var before = new FileSource(old.Name, [old], format).Read(session, mayTrust: false).Rows!;
            kept = long.Parse(session.Query($"SELECT count(*) FROM {before.Table()}")[0][0]!, provider: null);
            rows = before with { Select = $"SELECT * FROM {before.Table()} UNION ALL {Align(rows, old, before.Columns, keepsTypes: false).Select}" };
        }

        return (format.Type == FileFormat.Avro ? AvroOutput.Write(session, rows, format, path) : ParquetFiles.Write(session, rows, format, path)) - kept;
    }
}
