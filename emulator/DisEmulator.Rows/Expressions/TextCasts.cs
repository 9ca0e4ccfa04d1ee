using DisEmulator.Rows.Expressions.Managed;
using static DisEmulator.Rows.Expressions.Lambdas;

namespace DisEmulator.Rows.Expressions;

/// <summary>Casts from text and to text. DuckDB's own accept and write other forms than Spark's, so a managed function stands between.</summary>
internal static class TextCasts
{
    // With more places Java may write an exponent, as in 0E-10.
    private const int MostPlainPlaces = 6;

    public static SqlValue FromText(SqlValue text, DataType type) => type switch
    {
        IntegralType whole => FromWhole(ManagedFunctions.ReadWhole.Call(text), whole),
        FloatingType => Read(ManagedFunctions.ReadFloating.Call(text), type),
        DecimalType => Read(ManagedFunctions.ReadDecimal.Call(text), type),
        _ when type == DataType.Boolean => Read(ManagedFunctions.ReadBoolean.Call(text), type),
        _ when type == DataType.Date => Read(ManagedFunctions.ReadDate.Call(text), type),
        _ when type == DataType.Timestamp => Read(ManagedFunctions.ReadTimestamp.Call(text), type),
        _ => new($"encode({text})", type),
    };

    /// <summary>From the plain form that a managed function returns. NULL if it does not fit.</summary>
    public static SqlValue Read(SqlValue plain, DataType type) =>
        type is DecimalType { Precision: > WideDecimals.WidestNarrow } wide ? WideDecimals.Read(plain, wide) : new($"TRY_CAST({plain} AS {type.Sql})", type);

    public static SqlValue ToText(SqlValue value) => value.Type switch
    {
        IntegralType when value.Literal is { } digits => SqlValue.Text(digits),
        FloatingType => (value.Type == DataType.Float ? ManagedFunctions.FloatText : ManagedFunctions.DoubleText).Call(value),
        DecimalType type when type.Scale > MostPlainPlaces || type.WholeDigits == 0 => ManagedFunctions.DecimalText.Call(value),
        ArrayType => Joined("[", Transform(value, Shown), ", ", "]"),
        MapType => Joined("{", Transform(Entries(value), entry => Text($"{Shown(Structs.Member(entry, "key"))} || ' -> ' || {Shown(Structs.Member(entry, "value"))}")), ", ", "}"),
        StructType => Structs.From(value, members => Text($"'{{' || concat_ws(', ', {string.Join(", ", members.Select(Shown))}) || '}}'")),
        var type when type == DataType.Binary => ManagedFunctions.DecodeHex.Call(Text($"hex({value})")),
        _ => SqlValue.As(value.Sql, DataType.String),
    };

    /// <summary>An array of texts as one text, without its NULLs. It is NULL if the array is.</summary>
    public static SqlValue Joined(string open, SqlValue texts, string separator, string close) => Let(texts, known => Text(
        $"CASE WHEN {known} IS NOT NULL THEN concat({SqlText.Literal(open)}, list_aggregate({known}, 'string_agg', {SqlText.Literal(separator)}), {SqlText.Literal(close)}) END"));

    private static SqlValue Text(string sql) => new($"({sql})", DataType.String);

    private static SqlValue Shown(SqlValue element) => Text($"COALESCE({Casts.To(element, DataType.String)}, 'null')");

    // A parameter stays a constant, since some arguments must be one.
    private static SqlValue FromWhole(SqlValue digits, IntegralType type) =>
        (digits with { Type = type }).WholeLiteral is { } number && number >> (type.Bits - 1) is 0 or -1 ? SqlValue.Whole(number, type) : Read(digits, type);
}
