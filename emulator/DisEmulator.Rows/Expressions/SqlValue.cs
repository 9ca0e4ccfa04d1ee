namespace DisEmulator.Rows.Expressions;

/// <summary>SQL that can stand as an operand without brackets, and whose DuckDB type is exactly that of <c>Type</c>.</summary>
internal sealed record SqlValue(string Sql, DataType Type)
{
    /// <summary>The text of a constant that is known when the expression is compiled.</summary>
    public string? Literal { get; init; }

    public static SqlValue Null(DataType type) => new($"CAST(NULL AS {type.Sql})", type);

    public static SqlValue Text(string text) => new(SqlText.Literal(text), DataType.String) { Literal = text };

    /// <summary>A constant, such as a parameter, from its text. It is NULL if the text is null or does not convert.</summary>
    public static SqlValue Constant(string? text, DataType type) => text is null ? Null(type) : Casts.To(Text(text), type);
}
