using DisEmulator.Rows.Engine;
using DisEmulator.Rows.Files.Avro;
using DisEmulator.Rows.Files.Csv;
using DisEmulator.Rows.Files.Json;
using DisEmulator.Rows.Files.Parquet;

namespace DisEmulator.Rows.Files;

/// <summary>The columns of a file, as a run reads them.</summary>
/// <param name="Columns">At least one.</param>
/// <param name="Doubt">A clause on why the format may not be the one that was meant.</param>
internal sealed record FileLayout(IReadOnlyList<StructField> Columns, string? Doubt = null)
{
    public const int MaxColumns = 10_000;
    public const int MaxDepth = 16;

    /// <summary>Reads only the start of a text file. Only Parquet needs DuckDB.</summary>
    /// <exception cref="RowsException">It names the file and the cause.</exception>
    public static FileLayout Of(InputFile file, FileFormat format, RowEngine engine) => file.Reading(format, () =>
    {
        switch (format.Type)
        {
            case FileFormat.Csv:
                var header = CsvHeader.Of(file, format) ?? throw new InvalidDataException("it is empty");
                return new FileLayout(header.Columns, header.Obstacle ?? header.Doubt);
            case FileFormat.Json:
                return JsonFiles.LayoutOf(file, format);
            case FileFormat.Avro:
                return new FileLayout(AvroFiles.ColumnsOf(file));
            default:
                using (var session = engine.Open(file.Path is null ? [] : [file.Path], CancellationToken.None))
                {
                    return new FileLayout(ParquetFiles.ColumnsOf(session, file.PathIn(session)));
                }
        }
    });

    public static InvalidDataException TooMany() => new($"it has more than the emulator's limit of {MaxColumns} columns");

    public static InvalidDataException TooDeep() => new($"it is nested deeper than the emulator's limit of {MaxDepth} levels");

    /// <exception cref="InvalidDataException">Two have one name, which Spark refuses too.</exception>
    public static StructType StructOf(IReadOnlyList<StructField> fields) => Queries.Twin(fields.Select(field => field.Name)) is { } twin
        ? throw new InvalidDataException($"it names the column '{twin[..Math.Min(twin.Length, 100)]}' more than once, whatever the letter case")
        : fields.Count > 0 ? new StructType(fields) : throw new InvalidDataException("it has a record without a member");
}
