using System.Text;
using DisEmulator.Rows.Engine;

namespace DisEmulator.Rows.Files.Csv;

/// <summary>CSV in the one form that leaves DuckDB nothing to decide: UTF-8, no header, and every value quoted. An empty value is NULL.</summary>
internal static class CleanCsv
{
    private const int UsualLineBytes = 256 * 1024;

    public static StreamWriter Writer(Stream output) => new(output, new UTF8Encoding(false), 64 * 1024, leaveOpen: true);

    /// <summary>Drops the values beyond the width, and makes up those that are missing.</summary>
    /// <returns>At least the length of the row in bytes.</returns>
    public static long Write(TextWriter writer, IReadOnlyList<string?> values, int width)
    {
        long length = 0;
        for (var index = 0; index < width; index++)
        {
            var value = index < values.Count ? values[index] ?? "" : "";
            writer.Write(index == 0 ? "\"" : "\",\"");
            writer.Write(value.Replace("\"", "\"\"", StringComparison.Ordinal));
            length += 3 * (value.Length + 1L);
        }

        writer.Write("\"\n");
        return length;
    }

    public static string Select(string path, int width, long longestRow) =>
        Select([path], width, new CsvDialect(",", '"', '"'), $@"header = false, new_line = '\n', parallel = {longestRow < UsualLineBytes}", longestRow);

    /// <summary>A query that fails unless every row has this many values.</summary>
    public static string Select(IEnumerable<string> paths, int width, CsvDialect dialect, string options, long longestRow = 0) =>
        $"SELECT * FROM read_csv({Session.Listing(paths)}, auto_detect = false, strict_mode = true, compression = 'none', {options}, "
        + $"delim = {SqlText.Literal(dialect.Delimiter)}, quote = {SqlText.Literal($"{dialect.Quote}")}, escape = {SqlText.Literal($"{dialect.Escape}")}, "
        + $"max_line_size = {longestRow + UsualLineBytes}, buffer_size = {Math.Max(16 * UsualLineBytes, 2 * (longestRow + UsualLineBytes))}, "
        + $"columns = {{{string.Join(", ", Enumerable.Range(0, width).Select(index => $"'{Queries.Column(index)}': 'VARCHAR'"))}}})";
}
