using DisEmulator.Rows.Expressions.Managed;
using static DisEmulator.Rows.Expressions.Lambdas;

namespace DisEmulator.Rows.Expressions.Operators;

/// <summary>Spark's rules for decimals: a result that would need more than 38 digits gives up places, and is NULL if it still does not fit.</summary>
internal static class DecimalArithmetic
{
    private const int Most = DecimalType.MaxPrecision;
    private const int FewestPlaces = 6;

    // DuckDB keeps a result within 18 digits, and fails on overflow, unless an operand has more.
    private const int Wide = WideDecimals.WidestNarrow + 1;

    public static SqlValue Binary(string symbol, SqlValue left, SqlValue right)
    {
        var (a, b) = (Widening.AsDecimal(left.Type), Widening.AsDecimal(right.Type));
        if (symbol == "DIV")
        {
            return Casts.To(Exact(symbol, left, right, new DecimalType(Most, 0)), DataType.Long);
        }

        var (places, wholeDigits) = (Math.Max(a.Scale, b.Scale), Math.Max(a.WholeDigits, b.WholeDigits));
        var quotientPlaces = Math.Max(FewestPlaces, a.Scale + b.Precision + 1);
        var exact = symbol switch
        {
            "*" => new DecimalType(a.Precision + b.Precision + 1, a.Scale + b.Scale),
            "/" => new DecimalType(a.WholeDigits + b.Scale + quotientPlaces, quotientPlaces),
            "%" => new DecimalType(Math.Min(a.WholeDigits, b.WholeDigits) + places, places),
            _ => new DecimalType(wholeDigits + places + 1, places),
        };
        var type = exact.Precision <= Most ? exact : new DecimalType(Most, Math.Max(Most - exact.WholeDigits, Math.Min(exact.Scale, FewestPlaces)));
        return symbol switch
        {
            "+" or "-" when exact == type => SqlValue.As($"CAST({left} AS {type.Sql}) {symbol} CAST({right} AS {type.Sql})", type),
            "*" when exact == type => SqlValue.As($"CAST({left} AS {(type.Precision < Wide ? a : a with { Precision = Math.Max(Wide, a.Precision) }).Sql}) * CAST({right} AS {b.Sql})", type),
            "+" or "-" or "*" when places < Wide => Let(left, right, (x, y) => new(
                $"COALESCE(TRY_CAST({Narrowed(x, symbol, places)} {symbol} {Narrowed(y, symbol, places)} AS {type.Sql}), {Exact(symbol, x, y, type)})", type)),
            _ => Exact(symbol, left, right, type),
        };
    }

    /// <summary>With any number of digits, which is slow.</summary>
    public static SqlValue Exact(string symbol, SqlValue left, SqlValue right, DecimalType type) =>
        TextCasts.Read(ManagedFunctions.DecimalArithmetic.Call(SqlValue.Text(symbol), left, right, SqlValue.Whole(type.Scale)), type);

    // Most values are far smaller than their type. In this type they cannot overflow, and the others become NULL.
    private static string Narrowed(SqlValue value, string symbol, int places) =>
        $"TRY_CAST({value} AS {(symbol == "*" ? new DecimalType(Wide, Widening.AsDecimal(value.Type).Scale) : new DecimalType(Most - 1, places)).Sql})";
}
