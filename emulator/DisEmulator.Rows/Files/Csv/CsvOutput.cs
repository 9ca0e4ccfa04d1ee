using DisEmulator.Rows.Engine;
using DisEmulator.Rows.Expressions;
using DisEmulator.Rows.Flows;

namespace DisEmulator.Rows.Files.Csv;

/// <summary>Rows as the lines that Spark writes: values are trimmed, NULL is nothing, and empty text is two quotes.</summary>
internal static class CsvOutput
{
    public static string Header(IEnumerable<StructField> columns, CsvDialect dialect) =>
        Joined(columns.Select((column, index) => Cell(SqlText.Literal(column.Name), dialect, isFirst: index == 0)), dialect);

    /// <summary>A lone NULL is two quotes, where Spark would lose its row.</summary>
    /// <exception cref="RowsException">A column cannot be written as CSV.</exception>
    public static string Line(Relation rows, CsvDialect dialect, string? timestampFormat)
    {
        var line = Joined(rows.Columns.Select((column, index) => Cell(Text(column, Queries.Column(index), timestampFormat), dialect, isFirst: index == 0)), dialect);
        return rows.Columns.Count > 1 ? line : $"coalesce(nullif({line}, ''), {SqlText.Literal($"{dialect.Quote}{dialect.Quote}")})";
    }

    private static string Joined(IEnumerable<string> cells, CsvDialect dialect) => $"concat({string.Join($", {SqlText.Literal(dialect.Delimiter)}, ", cells)})";

    private static string Text(StructField column, string sql, string? timestampFormat) => column.Type switch
    {
        var type when type.IsNested || type == DataType.Binary =>
            throw new RowsException($"A CSV file cannot hold the column {column.Name}, which is of the type {type}. Flatten it, cast it or exclude it."),
        var type when type == DataType.Timestamp => timestampFormat is null ? TimeText.Iso(sql) : TimeText.Formatted(sql, timestampFormat),
        var type => Casts.To(new SqlValue(sql, type), DataType.String).Sql,
    };

    private static string Cell(string text, CsvDialect dialect, bool isFirst)
    {
        var (quote, escape) = (SqlText.Literal($"{dialect.Quote}"), SqlText.Literal($"{dialect.Escape}"));
        var trimmed = $@"regexp_replace({text}, '^[\x00-\x20]+|[\x00-\x20]+$', '', 'g')";
        var escaped = $"replace({(dialect.Escape == dialect.Quote ? trimmed : $"replace({trimmed}, {escape}, {escape} || {escape})")}, {quote}, {escape} || {quote})";
        string Special(string value) =>
            $"contains({value}, {SqlText.Literal(dialect.Delimiter)}) OR contains({value}, {quote}) OR contains({value}, chr(10)) OR contains({value}, chr(13))"
            + (isFirst ? $" OR starts_with({value}, '#')" : "");

        // The first branch spares nearly every value the regular expression.
        return $"CASE WHEN {text} >= '!' AND right({text}, 1) >= '!' AND NOT ({Special(text)}) THEN {text} "
            + $"WHEN {trimmed} = '' OR {Special(trimmed)} THEN {quote} || {escaped} || {quote} ELSE {trimmed} END";
    }
}
