namespace DisEmulator.Rows.Expressions.Operators;

/// <summary>Adding days and intervals. A result beyond DuckDB's range of times fails the run.</summary>
internal static class TimeArithmetic
{
    public static SqlValue Binary(string symbol, SqlValue left, SqlValue right) => (left.Type, right.Type) switch
    {
        (_, IntegralType { Bits: <= 32 }) when left.Type == DataType.Date => AddDays(left, symbol, right),
        _ when left.Type == DataType.Date && right.Type == DataType.Null && symbol == "+" => AddDays(left, symbol, right),
        (IntegralType { Bits: <= 32 }, _) when right.Type == DataType.Date && symbol == "+" => AddDays(right, symbol, left),
        _ when left.Type.IsNumeric || right.Type.IsNumeric || (symbol == "+" && left.Type.IsTime && right.Type.IsTime) =>
            throw new ExpressionException($"{symbol} does not take {left.Type} and {right.Type}"),
        _ => throw ExpressionException.Unsupported($"intervals, which {left.Type} {symbol} {right.Type} needs", "DATEDIFF"),
    };

    public static SqlValue AddDays(SqlValue date, string symbol, SqlValue days) => new($"({date} {symbol} {Casts.To(days, DataType.Integer)})", DataType.Date);

    public static SqlValue Shift(SqlValue time, long amount, string unit)
    {
        var (interval, keepsDate) = unit switch
        {
            "YEAR" => ("to_years", true),
            "MONTH" => ("to_months", true),
            "WEEK" => ("to_weeks", true),
            "DAY" => ("to_days", true),
            "HOUR" => ("to_hours", false),
            "MINUTE" => ("to_minutes", false),
            "SECOND" => ("to_seconds", false),
            _ => throw ExpressionException.Unsupported($"the unit {Excerpt.Quote(unit)} of an interval"),
        };
        var shifted = new SqlValue($"({Casts.Implicit(time, DataType.Timestamp)} + {interval}({amount}))", DataType.Timestamp);
        return time.Type == DataType.String || keepsDate ? Casts.To(shifted, time.Type == DataType.Null ? DataType.Timestamp : time.Type) : shifted;
    }
}
