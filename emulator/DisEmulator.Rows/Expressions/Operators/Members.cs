using static DisEmulator.Rows.Expressions.Lambdas;

namespace DisEmulator.Rows.Expressions.Operators;

/// <summary><c>struct.member</c>, <c>array[index]</c> from 0, and <c>map[key]</c>. An index or a key that is absent gives NULL.</summary>
internal static class Members
{
    public static SqlValue At(SqlValue value, SqlValue index) => (value.Type, index.Type == DataType.String ? index.Literal : null) switch
    {
        (StructType, { } name) => Structs.Member(value, name),
        (ArrayType { Element: StructType }, { } name) => Transform(value, element => Structs.Member(element, name)),
        (ArrayType array, _) when index.Type is IntegralType => Let(
            Casts.To(index, DataType.Integer),
            at => new($"list_extract({value}, CASE WHEN {at} >= 0 THEN CAST({at} AS BIGINT) + 1 END)", array.Element)),
        (MapType map, _) => new($"map_extract_value({value}, {(index.Type.IsNested ? Casts.To(index, map.Key) : Casts.Implicit(index, map.Key))})", map.Value),
        (_, { } name) => throw new ExpressionException($"a value of type {value.Type} has no member {Excerpt.Of(name)}"),
        _ => throw new ExpressionException($"a value of type {value.Type} takes no index of type {index.Type}"),
    };
}
