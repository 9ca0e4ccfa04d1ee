using DisEmulator.Rows.Expressions.Operators;

namespace DisEmulator.Rows.Expressions.Functions;

internal static class AggregateFunctions
{
    public static readonly Function[] All =
    [
        new("COUNT", 1, Function.Many, Count, FunctionKind.Aggregate),
        new("MAX", 1, 1, call => Extreme(call, "max"), FunctionKind.Aggregate),
        new("MIN", 1, 1, call => Extreme(call, "min"), FunctionKind.Aggregate),
        new("SUM", 1, 1, Sum, FunctionKind.Aggregate),
        new("AVG", 1, 1, Average, FunctionKind.Aggregate),
        new("LISTAGG", 1, 2, ListAgg, FunctionKind.Aggregate),
    ];

    private static SqlValue Count(Invocation call) => new(
        call.Aggregate("count", call.Count == 1
            ? call[0].Sql
            : $"CASE WHEN {string.Join(" AND ", call.All.Select(value => $"{value} IS NOT NULL"))} THEN row({string.Join(", ", call.All)}) END"),
        DataType.Long);

    private static SqlValue Extreme(Invocation call, string function) => new(call.Aggregate(function, call.Checked(0, Comparisons.Ordered).Sql), call[0].Type);

    private static SqlValue Sum(Invocation call) => call.Number(0) switch
    {
        { Type: IntegralType } whole => NumberCasts.Wrap(call.Aggregate("sum", whole.Sql), (IntegralType)DataType.Long),
        { Type: DecimalType type } exact => Casts.To(Total(call, exact), type with { Precision = Math.Min(DecimalType.MaxPrecision, type.Precision + 10) }),
        var number => new(call.Aggregate("sum", Casts.To(number, DataType.Double).Sql), DataType.Double),
    };

    private static SqlValue Average(Invocation call) => call.Number(0) switch
    {
        { Type: DecimalType type } exact => DecimalArithmetic.Exact(
            "/", Total(call, exact), Count(call), new DecimalType(Math.Min(DecimalType.MaxPrecision, type.Precision + 4), Math.Min(DecimalType.MaxPrecision, type.Scale + 4))),
        var number => new(call.Aggregate("avg", Casts.To(number, DataType.Double).Sql), DataType.Double),
    };

    private static SqlValue Total(Invocation call, SqlValue exact) =>
        new(call.Aggregate("sum", exact.Sql), (DecimalType)exact.Type with { Precision = DecimalType.MaxPrecision });

    private static SqlValue ListAgg(Invocation call)
    {
        var (text, delimiter) = (call.Text(0), SqlText.Literal(call.Count > 1 ? call.ConstantText(1) : ""));
        if (call.Node.IsDistinct && call.Node.WithinGroup.Count > 0)
        {
            throw ExpressionException.Unsupported("LISTAGG with both DISTINCT and WITHIN GROUP");
        }

        var order = !call.Node.IsDistinct ? call.OrderBy(call.Node.WithinGroup, breaksTies: true) : text.Literal is null ? $" ORDER BY {text}" : "";
        return new(call.Aggregate("string_agg", $"{text}, {delimiter}{order}"), DataType.String);
    }
}
