using DisEmulator.Rows.Expressions.Managed;
using DisEmulator.Rows.Expressions.Operators;
using static DisEmulator.Rows.Expressions.Lambdas;

namespace DisEmulator.Rows.Expressions.Functions;

/// <summary>The functions of arrays, maps and structs.</summary>
internal static class NestedFunctions
{
    public static readonly Function[] All =
    [
        new("TO_ARRAY", 0, Function.Many, call => ArrayOf(call.All)),
        new("TO_MAP", 2, Function.Many, ToMap),
        new("TO_STRUCT", 2, Function.Many, call => Structs.Pack([.. Pairs(call).Select(at => (call.ConstantText(at), call[at + 1]))])),
        new("ELEMENT_AT", 2, 2, call => call[0].Type is MapType ? Members.At(call[0], call[1]) : ElementAt(Array(call), call.Integer(1))),
        new("ARRAY_POSITION", 2, 2, Position),
        new("REVERSE", 1, 1, call => call[0].Type is ArrayType
            ? new($"list_slice({call[0]}, -1, 1, -1)", call[0].Type)
            : ManagedFunctions.Reverse.Call(call.Text(0))),
        new("ARRAY_SORT", 1, 2, call => call.Count == 2 ? SortBy(call) : new($"list_sort({Comparisons.Ordered(Array(call))}, 'ASC', 'NULLS LAST')", call[0].Type)),
        new("TRANSFORM", 2, 2, Transformed),
        new("TRANSFORM_KEYS", 2, 2, call => TransformEntries(Map(call), (key, value) => (call.Apply(1, key, value), value))),
        new("TRANSFORM_VALUES", 2, 2, call => TransformEntries(Map(call), (key, value) => (key, call.Apply(1, key, value)))),
    ];

    private static SqlValue Array(Invocation call) => call.Of<ArrayType>(0, "an array");

    private static SqlValue Map(Invocation call) => call.Of<MapType>(0, "a map");

    private static DataType Element(SqlValue array) => ((ArrayType)array.Type).Element;

    private static IEnumerable<int> Pairs(Invocation call) => call.Count % 2 == 0
        ? Enumerable.Range(0, call.Count / 2).Select(pair => 2 * pair)
        : throw new ExpressionException($"{call.Node.Name.ToUpperInvariant()} takes its arguments in pairs");

    private static SqlValue ArrayOf(IReadOnlyList<SqlValue> elements) => Casts.Alike(elements) is [var first, ..] alike
        ? new($"list_value({string.Join(", ", alike)})", new ArrayType(first.Type))
        : SqlValue.As("[]", new ArrayType(DataType.Null));

    // A key that is NULL or repeated fails the run, as in Spark.
    private static SqlValue ToMap(Invocation call)
    {
        var (keys, values) = (ArrayOf([.. Pairs(call).Select(at => call[at])]), ArrayOf([.. Pairs(call).Select(at => call[at + 1])]));
        return new($"map({Comparisons.Ordered(keys)}, {values})", new MapType(Element(keys), Element(values)));
    }

    private static SqlValue ElementAt(SqlValue array, SqlValue index) => index.WholeLiteral is not (null or 0)
        ? new($"list_extract({array}, {index})", Element(array))
        : Let(array, index, (known, at) => new(
            $"list_extract({known}, CASE WHEN {at} = 0 AND {known} IS NOT NULL THEN error('ELEMENT_AT counts from 1, but its index is 0') ELSE {at} END)", Element(array)));

    private static SqlValue Position(Invocation call)
    {
        var (element, wanted) = (Element(Array(call)), call[1].Type);
        var type = Widening.Common(element, wanted) is { } common && wanted != DataType.Null && (element == DataType.String) == (wanted == DataType.String)
            ? common
            : throw new ExpressionException($"an array of {element} holds no {wanted}");
        return Let(Comparisons.Ordered(Casts.To(call[0], new ArrayType(type))), Casts.To(call[1], type), (array, value) =>
            SqlValue.As($"CASE WHEN {array} IS NOT NULL AND {value} IS NOT NULL THEN COALESCE(list_position({array}, {value}), 0) END", DataType.Long));
    }

    private static SqlValue Transformed(Invocation call)
    {
        var (element, index) = (call.Variable("element", Element(Array(call))), call.Variable("index", DataType.Long));
        var result = call.Variables(1) == 2 ? call.Apply(1, element, SqlValue.As($"{index} - 1", DataType.Integer)) : call.Apply(1, element);
        return new($"list_transform({call[0]}, lambda {element}, {index}: {result})", new ArrayType(result.Type));
    }

    // DuckDB sorts by no comparator, so each element's place is the count of those that come before it.
    private static SqlValue SortBy(Invocation call) => Let(Array(call), array =>
    {
        var (one, other) = (call.Variable("one", Element(array)), call.Variable("other", Element(array)));
        var (i, j) = (call.Variable("i", DataType.Long), call.Variable("j", DataType.Long));
        var order = call.Apply(1, other, one) is var compared && compared.Type == DataType.Integer ? compared : throw Casts.Mismatch(compared, "a comparator that gives an int");
        var before = $"COALESCE(2 * sign({order}), CASE WHEN {i} <> {j} THEN error('the comparator of ARRAY_SORT gave NULL') END) + sign({j} - {i}) < 0";
        var places = $"list_transform({array}, lambda {one}, {i}: len(list_filter({array}, lambda {other}, {j}: {before})))";
        return new($"list_select({array}, list_grade_up({places}))", array.Type);
    });
}
