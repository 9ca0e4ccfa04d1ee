using System.Buffers;

namespace DisEmulator.Rows.Expressions;

/// <summary>DuckDB's lambdas: to visit the elements of an array, and to use a value twice without writing it twice.</summary>
internal static class Lambdas
{
    private const int ShortEnoughToRepeat = 100;

    // These are slow, or give another value each time.
    private static readonly SearchValues<string> _unrepeatable = SearchValues.Create([Managed.ManagedFunction.Prefix, "strptime(", "uuid()"], StringComparison.Ordinal);

    /// <summary>Repeating an operand's SQL would double the text, and the work, at each level of nesting.</summary>
    public static SqlValue Let(SqlValue value, Func<SqlValue, SqlValue> body)
    {
        if (IsCheap(value))
        {
            return body(value);
        }

        var variable = Variable(value.Sql, value.Type);
        var result = body(variable);
        return new($"list_extract(list_transform(list_value({value}), lambda {variable}: {result}), 1)", result.Type);
    }

    public static SqlValue Let(SqlValue first, SqlValue second, Func<SqlValue, SqlValue, SqlValue> body) => Let(first, a => Let(second, b => body(a, b)));

    public static SqlValue Transform(SqlValue array, Func<SqlValue, SqlValue> body)
    {
        var element = Variable($"in {array}", ((ArrayType)array.Type).Element);
        var result = body(element);
        return new($"list_transform({array}, lambda {element}: {result})", new ArrayType(result.Type));
    }

    /// <summary>The body gets a map's key and value, and gives the new ones.</summary>
    public static SqlValue TransformEntries(SqlValue map, Func<SqlValue, SqlValue, (SqlValue Key, SqlValue Value)> body)
    {
        var entries = Transform(Entries(map), entry =>
        {
            var (key, value) = body(Structs.Member(entry, "key"), Structs.Member(entry, "value"));
            return Structs.Pack([("key", key), ("value", value)]);
        });
        var fields = ((StructType)((ArrayType)entries.Type).Element).Fields;
        return new($"map_from_entries({entries})", new MapType(fields[0].Type, fields[1].Type));
    }

    public static SqlValue Entries(SqlValue map) =>
        new($"map_entries({map})", new ArrayType(new StructType([new("key", ((MapType)map.Type).Key), new("value", ((MapType)map.Type).Value)])));

    /// <summary>A variable that is named after what it stands for, so that it hides no other one, and no column.</summary>
    public static SqlValue Variable(string meaning, DataType type) =>
        new($"v{meaning.Aggregate(14695981039346656037, (hash, letter) => (hash ^ letter) * 1099511628211):x16}", type);

    private static bool IsCheap(SqlValue value) => value.Sql.Length <= ShortEnoughToRepeat && !value.Sql.AsSpan().ContainsAny(_unrepeatable);
}
