using System.Globalization;

namespace DisEmulator.Rows.Expressions;

/// <summary>SQL that can stand as an operand without brackets, and whose DuckDB type is exactly that of <c>Type</c>.</summary>
internal sealed record SqlValue(string Sql, DataType Type)
{
    /// <summary>The text of a constant that is known when the expression is compiled.</summary>
    public string? Literal { get; init; }

    /// <summary>The value of a whole number that is known when the expression is compiled.</summary>
    public long? WholeLiteral => Type is IntegralType && long.TryParse(Literal, CultureInfo.InvariantCulture, out var number) ? number : null;

    public static SqlValue Null(DataType type) => new($"CAST(NULL AS {type.Sql})", type);

    public static SqlValue Text(string text) => new(SqlText.Literal(text), DataType.String) { Literal = text };

    public static SqlValue Whole(long number, DataType? type = null) => Number(number.ToString(CultureInfo.InvariantCulture), type ?? DataType.Integer);

    /// <summary>From digits that are known to fit the type.</summary>
    public static SqlValue Number(string digits, DataType type) => new($"CAST({SqlText.Literal(digits)} AS {type.Sql})", type) { Literal = digits };

    public static SqlValue Condition(string sql) => new($"({sql})", DataType.Boolean);

    /// <summary>SQL of any DuckDB type whose values are known to fit this one.</summary>
    public static SqlValue As(string sql, DataType type) => new($"CAST({sql} AS {type.Sql})", type);

    /// <summary>A constant, such as a parameter, from its text. It is NULL if the text is null or does not convert.</summary>
    public static SqlValue Constant(string? text, DataType type) => text is null ? Null(type) : Casts.To(Text(text), type);

    /// <summary>With its type spelled out: DuckDB forgets that of a call which has a constant NULL among its arguments.</summary>
    public SqlValue Typed() => Literal is null && Sql.Contains('(', StringComparison.Ordinal) && this != Null(Type) ? As(Sql, Type) : this;

    public override string ToString() => Sql;
}
