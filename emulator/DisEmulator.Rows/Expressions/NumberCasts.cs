using DisEmulator.Rows.Expressions.Managed;
using static DisEmulator.Rows.Expressions.Lambdas;

namespace DisEmulator.Rows.Expressions;

/// <summary>Casts from one type of number to another, as Java makes them.</summary>
internal static class NumberCasts
{
    private const int DigitsOfADouble = 15;

    public static SqlValue To(SqlValue value, DataType type) => (value.Type, type) switch
    {
        var (from, _) when from == type => value,
        (IntegralType, IntegralType to) when value.WholeLiteral is { } number => SqlValue.Whole(number << (64 - to.Bits) >> (64 - to.Bits), to),
        (IntegralType from, IntegralType to) when from.Bits > to.Bits => Wrap($"CAST({value} AS HUGEINT)", to),
        (DecimalType from, IntegralType to) => from.WholeDigits < to.Bits * 3 / 10 ? SqlValue.As($"trunc({value})", to) : Wrap($"CAST(trunc({value}) AS HUGEINT)", to),
        (FloatingType, IntegralType { Bits: < 32 }) => To(To(value, DataType.Integer), type),
        (FloatingType, IntegralType to) => Saturate(To(value, DataType.Double), to),
        (FloatingType, DecimalType to) => ToDecimal(To(value, DataType.Double), to),
        (_, DecimalType) => new($"TRY_CAST({value} AS {type.Sql})", type),

        // DuckDB divides by a power of ten, which rounds twice when the digits do not fit.
        (DecimalType from, _) when from.Precision > DigitsOfADouble || type == DataType.Float => SqlValue.As($"CAST({value} AS VARCHAR)", type),
        (FloatingType, _) when type == DataType.Float =>
            Let(value, known => new($"COALESCE(TRY_CAST({known} AS FLOAT), CAST({known} * CAST('inf' AS DOUBLE) AS FLOAT))", type)),
        _ => SqlValue.As(value.Sql, type),
    };

    /// <summary>The low bits of a whole number that was worked out in a wider type: Spark's integers overflow silently.</summary>
    public static SqlValue Wrap(string wide, IntegralType type)
    {
        var half = Int128.One << (type.Bits - 1);
        return SqlValue.As($"(({wide} + {half}) & {(2 * half) - 1}) - {half}", type);
    }

    /// <summary>
    /// Whether a double is so far from a tie that rounding it in binary gives what Spark gets by rounding its decimal digits.
    /// Few values fail this, and only those take the slow way.
    /// </summary>
    public static string RoundsPlainly(SqlValue number, int places) =>
        $"abs({number}) < 1e{11 - places} AND abs({number} * 1e{places} - floor({number} * 1e{places}) - 0.5) > 1e-3";

    private static SqlValue Saturate(SqlValue number, IntegralType type) => Let(number, known =>
    {
        var limit = Int128.One << (type.Bits - 1);
        return SqlValue.As($"COALESCE(TRY_CAST(trunc({known}) AS {type.Sql}), CASE WHEN isnan({known}) THEN 0 WHEN {known} > 0 THEN {limit - 1} WHEN {known} < 0 THEN {-limit} END)", type);
    });

    private static SqlValue ToDecimal(SqlValue number, DecimalType type) => Let(number, known => new(
        $"(CASE WHEN {RoundsPlainly(known, type.Scale)} THEN TRY_CAST({known} AS {type.Sql}) ELSE {TextCasts.FromText(ManagedFunctions.DoubleText.Call(known), type)} END)",
        type));
}
