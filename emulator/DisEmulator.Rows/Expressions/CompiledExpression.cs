namespace DisEmulator.Rows.Expressions;

/// <summary>An expression as SQL, with what decides where that SQL may stand.</summary>
/// <param name="Value">The SQL and its type.</param>
/// <param name="Aggregates">Whether it calls an aggregate function that has no window.</param>
/// <param name="UsesWindow">Whether it has an <c>OVER</c>.</param>
/// <param name="FreeColumns">The columns that it reads outside any aggregate function. An aggregate must group by them.</param>
internal sealed record CompiledExpression(SqlValue Value, bool Aggregates, bool UsesWindow, IReadOnlyList<ColumnUse> FreeColumns)
{
    public string Sql => Value.Sql;

    public DataType Type => Value.Type;
}

/// <summary>A column as the scope gave it, with the name and the place at which the expression uses it.</summary>
internal sealed record ColumnUse(SqlValue Column, string Name, int Position);
