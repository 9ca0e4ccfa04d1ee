using DisEmulator.Rows.Engine;
using DisEmulator.Rows.Flows;
using DuckDB.NET.Data;
using DuckDB.NET.Native;

namespace DisEmulator.Rows.Files.Parquet;

/// <summary>Reads and writes Parquet through DuckDB.</summary>
internal static class ParquetFiles
{
    /// <exception cref="InvalidDataException">It is no Parquet file.</exception>
    public static IReadOnlyList<StructField> ColumnsOf(Session session, string path)
    {
        try
        {
            var columns = session.Query($"DESCRIBE SELECT * FROM {Reader([path])}");
            return columns.Count <= FileLayout.MaxColumns
                ? columns.ConvertAll(column => new StructField(column[0]!, DuckTypeName.Parse(column[1]!)))
                : throw FileLayout.TooMany();
        }
        catch (RowsException e)
        {
            session.Check();
            throw new InvalidDataException(Cause(e, path), e);
        }
    }

    /// <summary>Reads the whole file. Null if nothing is wrong with it.</summary>
    public static RowsException? FaultOf(Session session, InputFile file, FileFormat format)
    {
        var path = file.PathIn(session);
        try
        {
            session.Query($"SELECT max(hash(COLUMNS(*))) FROM {Reader([path])}");
            return null;
        }
        catch (RowsException e)
        {
            return e.InnerException is not DuckDBException { ErrorType: not DuckDBErrorType.OutOfMemory } ? null
                : e.Message.Contains("supported", StringComparison.OrdinalIgnoreCase)
                    ? RowsException.Unsupported($"The emulator cannot read {file.Name}: {e.Message.Split($"{path}\": ")[^1].Replace(path, file.Name, StringComparison.Ordinal)}")
                : file.Unreadable(format, Cause(e, path));
        }
    }

    /// <summary>As in Spark, the first file gives the columns, and the others are matched by name.</summary>
    /// <exception cref="RowsException">It names the file and the cause.</exception>
    public static FileRows Read(Session session, IReadOnlyList<InputFile[]> groups, FileFormat format)
    {
        var read = groups.Select(group => group.Select(file =>
        {
            var path = file.PathIn(session);
            return (File: file, Path: path, Columns: file.Reading(format, () => ColumnsOf(session, path)));
        }).ToList()).ToList();
        var (first, _, columns) = read[0][0];
        foreach (var (file, _, own) in read.SelectMany(group => group))
        {
            FileRows.RequireSameTypes(file, own, first, columns, format);
        }

        return new FileRows(columns, read.ConvertAll(group =>
        {
            var present = group.SelectMany(file => file.Columns).Select(column => column.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
            var values = columns.Select(column => $"CAST({(present.Contains(column.Name) ? SqlText.Identifier(column.Name) : "NULL")} AS {column.Type.Sql})");
            return $"SELECT {string.Join(", ", values)} FROM {Reader(group.Select(file => file.Path))}";
        }));
    }

    public static string Reader(IEnumerable<string> paths) => $"read_parquet({Session.Listing(paths)}, union_by_name = true)";

    /// <summary>The codec in a part's name, such as "snappy"; null for none.</summary>
    /// <exception cref="RowsException">Parquet has no such codec.</exception>
    public static string? CodecOf(FileFormat format) => format.Codec switch
    {
        null or "SNAPPY" => "snappy",
        Codecs.None or "UNCOMPRESSED" => null,
        "GZIP" => "gz",
        "LZ4" or "ZSTD" => format.Codec.ToLowerInvariant(),
        var other => throw Codecs.Unknown(other),
    };

    /// <summary>A timestamp is marked as an instant, as Spark's are.</summary>
    /// <returns>The number of rows.</returns>
    public static long Write(Session session, Relation rows, FileFormat format, string path)
    {
        var instant = new ScalarType(DataType.Timestamp.Name, "TIMESTAMPTZ");
        string Marked(DataType type, string sql) =>
            type == DataType.Timestamp ? $"make_timestamptz(epoch_us({sql}))" : $"CAST({sql} AS {type.Replacing(DataType.Timestamp, instant).Sql})";

        var values = rows.List((column, sql) => $"{Marked(column.Type, sql)} AS {SqlText.Identifier(column.Name)}");
        var codec = CodecOf(format) switch { null => "uncompressed", "gz" => "gzip", var same => same };
        return session.Execute($"COPY (SELECT {values} FROM {rows.Table()}) TO {SqlText.Literal(path)} (FORMAT parquet, COMPRESSION {codec})");
    }

    /// <summary>What DuckDB says of a file, as a clause without the file's path.</summary>
    private static string Cause(RowsException failure, string path) =>
        failure.Message.Contains("magic bytes", StringComparison.Ordinal) || failure.Message.Contains("too small to be", StringComparison.Ordinal)
            ? "it does not end as a Parquet file does, so it is damaged or is of another type"
            : $"it is damaged ({failure.Message.Replace(path, "", StringComparison.Ordinal).Replace(" ''", "", StringComparison.Ordinal).Replace(" \"\"", "", StringComparison.Ordinal).TrimEnd('.')})";
}
