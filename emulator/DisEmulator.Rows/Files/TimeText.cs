using DisEmulator.Rows.Expressions;

namespace DisEmulator.Rows.Files;

/// <summary>SQL for a timestamp as a text file holds it.</summary>
internal static class TimeText
{
    /// <summary>Spark's default, to the millisecond.</summary>
    public static string Iso(string sql) => $"strftime({sql}, '%Y-%m-%dT%H:%M:%S.%gZ')";

    /// <summary>In a pattern of Java's letters, as the expression language has it.</summary>
    /// <exception cref="ExpressionException">It is no pattern.</exception>
    public static string Formatted(string sql, string pattern) =>
        Expression.Parse("DATE_FORMAT(moment, $PATTERN)").Compile(new Scope(new SqlValue(sql, DataType.Timestamp), pattern)).Sql;

    private sealed class Scope(SqlValue moment, string pattern) : FlowScope
    {
        public override DateTimeOffset Now => default;

        public override IEnumerable<string> ColumnNames => [];

        public override ColumnMatch? FindColumn(IReadOnlyList<string> path) => new(moment, 1);

        public override SqlValue? FindParameter(string name) => SqlValue.Text(pattern);
    }
}
