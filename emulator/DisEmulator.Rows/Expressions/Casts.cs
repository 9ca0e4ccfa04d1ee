namespace DisEmulator.Rows.Expressions;

/// <summary>Spark's <c>CAST</c>, with ANSI off: a value that does not convert is NULL.</summary>
internal static class Casts
{
    /// <exception cref="ExpressionException">Spark has no cast between the two types.</exception>
    public static SqlValue To(SqlValue value, DataType type) => value.Type == type ? value : new($"TRY_CAST({value.Sql} AS {type.Sql})", type);
}
