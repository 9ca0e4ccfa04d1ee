using DisEmulator.Rows.Expressions.Managed;

namespace DisEmulator.Rows.Expressions.Operators;

internal static class Comparisons
{
    public static SqlValue Compare(string symbol, SqlValue left, SqlValue right)
    {
        var isEquality = symbol is "=" or "<>" or "<=>";
        (left, right) = (AsTruth(left, right, isEquality), AsTruth(right, left, isEquality));
        var type = Meeting(left.Type, right.Type, isEquality) ?? Meeting(right.Type, left.Type, isEquality) ?? Widening.Common(left.Type, right.Type);
        if (type is null || !IsOrdered(type))
        {
            throw new ExpressionException($"{left.Type} cannot be compared with {right.Type}");
        }

        return SqlValue.Condition($"{Casts.To(left, type)} {(symbol == "<=>" ? "IS NOT DISTINCT FROM" : symbol)} {Casts.To(right, type)}");
    }

    public static SqlValue Between(SqlValue value, SqlValue low, SqlValue high) =>
        Lambdas.Let(value, known => SqlValue.Condition($"{Compare(">=", known, low)} AND {Compare("<=", known, high)}"));

    /// <summary>Unlike <c>=</c>, it compares a text and a number as texts.</summary>
    public static SqlValue In(SqlValue value, IReadOnlyList<SqlValue> candidates)
    {
        var alike = candidates.Count > 0 ? Casts.Alike([value, .. candidates]) : throw new ExpressionException("IN needs at least one value");
        return SqlValue.Condition($"{Ordered(alike[0])} IN ({string.Join(", ", alike.Skip(1))})");
    }

    public static SqlValue Like(SqlValue value, SqlValue pattern, char escape)
    {
        var (text, marks) = (Casts.Implicit(value, DataType.String), Casts.Implicit(pattern, DataType.String));

        // DuckDB tries every split of the text for each % that stands beside a _, and cannot be interrupted meanwhile.
        if (marks.Literal is { } known && !known.Contains(escape, StringComparison.Ordinal) && (!known.Contains('_', StringComparison.Ordinal) || known.Count('%') <= 1))
        {
            return SqlValue.Condition($"{text} LIKE {marks}");
        }

        LikePattern.CheckEscapes(marks.Literal ?? "", escape);
        return TextCasts.Read(ManagedFunctions.Like.Call(text, marks, SqlValue.Text(escape.ToString())), DataType.Boolean);
    }

    /// <exception cref="ExpressionException">Its values have no order.</exception>
    public static SqlValue Ordered(SqlValue value) => IsOrdered(value.Type) ? value : throw new ExpressionException($"values of type {value.Type} cannot be compared");

    private static bool IsOrdered(DataType type) => type switch
    {
        ArrayType array => IsOrdered(array.Element),
        StructType members => members.Fields.All(member => IsOrdered(member.Type)),
        _ => type is not MapType,
    };

    // The type of 0.0 could not hold the 1 that TRUE would become.
    private static SqlValue AsTruth(SqlValue value, SqlValue other, bool isEquality) =>
        isEquality && other.Type == DataType.Boolean && value is { Type: DecimalType, Literal: { } digits } && digits.Trim('0', '.').Length == 0 ? Casts.To(value, other.Type) : value;

    // Text takes the type of the other side, so '3.75' > 3 is false.
    private static DataType? Meeting(DataType first, DataType second, bool isEquality) =>
        first == DataType.String && !second.IsNested && second != DataType.Null ? (second is DecimalType ? DataType.Double : second)
        : first == DataType.Boolean && second.IsNumeric && isEquality ? second
        : null;
}
