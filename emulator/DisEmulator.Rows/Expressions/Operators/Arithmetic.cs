using static DisEmulator.Rows.Expressions.Lambdas;

namespace DisEmulator.Rows.Expressions.Operators;

/// <summary>Text counts as a double, whole numbers overflow silently, and a divisor of zero gives NULL.</summary>
internal static class Arithmetic
{
    public static SqlValue Unary(string symbol, SqlValue operand) => (symbol, Casts.Number(operand)) switch
    {
        ("~", { Type: IntegralType } whole) => new($"(~{whole})", whole.Type),
        ("~", _) => throw Casts.Mismatch(operand, "a whole number"),
        ("+", var number) => number,
        (_, { WholeLiteral: { } known } whole) => NumberCasts.To(SqlValue.Whole(-known, DataType.Long), whole.Type),
        (_, { Type: IntegralType type } whole) => NumberCasts.Wrap($"-{Widened(whole)}", type),
        var (_, number) => new($"(- {number})", number.Type),
    };

    public static SqlValue Binary(string symbol, SqlValue left, SqlValue right)
    {
        if (symbol is "+" or "-" && (left.Type.IsTime || right.Type.IsTime))
        {
            return TimeArithmetic.Binary(symbol, left, right);
        }

        // A bare NULL takes the type of the other side.
        var (a, b) = (Operand(left, right), Operand(right, left));
        var common = Widening.Common(a.Type, b.Type)!;
        if (symbol is "&" or "|" or "^" or "DIV" && common is not IntegralType && (symbol != "DIV" || common is FloatingType))
        {
            throw Casts.Mismatch(a.Type is IntegralType ? right : left, "a whole number");
        }

        if (common is DecimalType)
        {
            return DecimalArithmetic.Binary(symbol, a, b);
        }

        var type = symbol == "/" ? DataType.Double : common;
        (a, b) = (Casts.To(a, type), Casts.To(b, type));
        return (symbol, type) switch
        {
            ("^", _) => new($"xor({a}, {b})", type),
            ("&" or "|", _) => new($"({a} {symbol} {b})", type),
            ("DIV", _) => NumberCasts.Wrap($"{Widened(a)} // {Widened(b)}", (IntegralType)DataType.Long),
            ("%", IntegralType) => SqlValue.As($"{Widened(a)} % {Widened(b)}", type),
            (_, IntegralType whole) => NumberCasts.Wrap($"{Widened(a)} {symbol} {Widened(b)}", whole),
            ("/" or "%", _) => new($"({a} {symbol} {NonZero(b)})", type),
            _ => new($"({a} {symbol} {b})", type),
        };
    }

    /// <summary>In a type in which no product of two such numbers overflows.</summary>
    public static string Widened(SqlValue whole) => $"CAST({whole} AS {(whole.Type == DataType.Long ? "HUGEINT" : "BIGINT")})";

    private static SqlValue Operand(SqlValue value, SqlValue other) =>
        value.Type == DataType.Null && other.Type.IsNumeric ? Casts.To(value, other.Type) : Casts.Number(value);

    private static SqlValue NonZero(SqlValue divisor) => Let(divisor, known => new($"(CASE WHEN {known} <> 0 THEN {known} END)", known.Type));
}
