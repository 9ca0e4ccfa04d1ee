using DisEmulator.Rows.Engine;

namespace DisEmulator.Rows.Files.Csv;

/// <summary>Reads CSV files. Large regular ones go to DuckDB as they are, and the others are first put in a clean form.</summary>
internal static class CsvFiles
{
    /// <summary>Below this, cleaning costs less than a second try would.</summary>
    public const int LeastTrusted = 256 * 1024;

    /// <exception cref="RowsException">It names the file and the cause.</exception>
    public static FileRows Read(Session session, IReadOnlyList<InputFile[]> groups, FileFormat format, bool mayTrust)
    {
        var files = groups.SelectMany(group => group).ToList();
        var headers = files.Select(file => (File: file, Header: HeaderOf(session, file, format))).Where(read => read.Header is not null)
            .ToDictionary(read => read.File, read => read.Header!);
        var first = files.Find(headers.ContainsKey) ?? throw files[0].Unreadable(format, "it is empty");
        var (columns, dialect) = (headers[first].Columns, headers[first].Dialect);

        // Spark goes by position, and would put such a file's values under the wrong names.
        bool Differs(CsvHeader header) => header.Columns.Zip(columns).Any(pair => !pair.First.Name.Equals(pair.Second.Name, StringComparison.OrdinalIgnoreCase));
        if (files.Find(file => headers.TryGetValue(file, out var header) && Differs(header)) is { } odd)
        {
            throw odd.Unreadable(format, $"its header differs from that of {first.Name}, and the files of one source are read by position");
        }

        bool IsRegular(InputFile file) => headers[file].Dialect == dialect && headers[file].Columns.Count == columns.Count && RegularCsv.Holds(session, file, headers[file]);
        string Select(List<InputFile> group) => mayTrust && group.Sum(file => file.Size()) >= LeastTrusted && group.TrueForAll(IsRegular)
            ? CleanCsv.Select(group.Select(file => file.Path!), columns.Count, dialect, $"header = {format.HasHeader}")
            : Clean(session, group.Select(file => (file, headers[file].Dialect)), format, columns.Count);

        return new FileRows(columns, [.. groups.Select(group => Select([.. group.Where(headers.ContainsKey)]))]);
    }

    /// <summary>Null for an empty file.</summary>
    public static CsvHeader? HeaderOf(Session session, InputFile file, FileFormat format)
    {
        session.Check();
        var header = file.Reading(format, () => CsvHeader.Of(file, format));
        if (header?.Doubt is { } doubt)
        {
            session.Notes.Add($"The file {file.Name} may be misread: {doubt}.");
        }

        return header?.Obstacle is { } obstacle ? throw file.Unreadable(format, obstacle) : header;
    }

    private static string Clean(Session session, IEnumerable<(InputFile File, CsvDialect Dialect)> files, FileFormat format, int width)
    {
        var path = session.NewFile();
        using var output = File.Create(path);
        using var writer = CleanCsv.Writer(output);
        var longest = files.Select(each => each.File.Reading(format, () => Copy(session, each.File, format, each.Dialect, width, writer))).DefaultIfEmpty().Max();
        return CleanCsv.Select(path, width, longest);
    }

    private static long Copy(Session session, InputFile file, FileFormat format, CsvDialect dialect, int width, TextWriter writer)
    {
        using var lines = new Lines(file, format);
        var (records, longest, ragged, firstRagged, multiLine) = (new CsvRecords(lines, dialect), 0L, 0L, 0, 0);
        _ = format.HasHeader && records.Next();
        while (records.Next())
        {
            session.Check();
            longest = Math.Max(longest, CleanCsv.Write(writer, records.Values, width));
            firstRagged = records.Values.Count != width && ragged++ == 0 ? records.Line : firstRagged;
            multiLine = multiLine == 0 && records.IsMultiLine ? records.Line : multiLine;
        }

        if (ragged > 0)
        {
            session.Notes.Add(
                $"In {file.Name}, {ragged} row(s) do not have {width} value(s), the first on line {firstRagged}. Surplus values are dropped, and missing ones are NULL.");
        }

        if (multiLine > 0)
        {
            session.Notes.Add($"In {file.Name}, a value on line {multiLine} holds a line break. The cloud reads it so only with its multi-line option.");
        }

        return longest;
    }
}
