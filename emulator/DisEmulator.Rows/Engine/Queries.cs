using DisEmulator.Rows.Flows;

namespace DisEmulator.Rows.Engine;

/// <summary>SQL around a relation. Columns are named by their places, since DuckDB takes <c>a</c> and <c>A</c> for one name.</summary>
internal static class Queries
{
    public static string Column(int index) => $"c{index}";

    /// <summary>What follows FROM, with the columns <c>c0</c>, <c>c1</c> and so on.</summary>
    public static string Table(this Relation rows, string alias = "t") => $"({rows.Select}) {alias}({rows.List((_, column) => column)})";

    /// <summary>One item for each column, given its definition and its SQL.</summary>
    public static string List(this Relation rows, Func<StructField, string, string> item, string separator = ", ") =>
        string.Join(separator, rows.Columns.Select((field, index) => item(field, Column(index))));

    /// <summary>Some of the rows, each value as text; bytes are in Base64.</summary>
    public static List<string?[]> Page(this Relation rows, Session session, long offset, int limit)
    {
        var values = rows.List((column, sql) => column.Type == DataType.Binary ? $"to_base64({sql})" : $"CAST({sql} AS VARCHAR)");
        return session.Query($"SELECT {values} FROM {rows.Table()} LIMIT {limit} OFFSET {offset}");
    }

    /// <summary>The SQL of the column of this name, in any letter case; null if there is none.</summary>
    public static string? Find(this Relation rows, string name) =>
        rows.Columns.Index().Where(column => column.Item.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            .OrderBy(column => column.Item.Name != name).Select(column => Column(column.Index)).FirstOrDefault();

    /// <summary>A type with another in place of one, at any depth.</summary>
    public static DataType Replacing(this DataType type, DataType old, DataType replacement) => type switch
    {
        StructType record => new StructType([.. record.Fields.Select(field => field with { Type = field.Type.Replacing(old, replacement) })]),
        ArrayType array => new ArrayType(array.Element.Replacing(old, replacement)),
        MapType map => new MapType(map.Key.Replacing(old, replacement), map.Value.Replacing(old, replacement)),
        _ => type == old ? replacement : type,
    };

    /// <summary>A name that two columns have, in any letter case.</summary>
    public static string? Twin(IEnumerable<string> names) => names.CountBy(name => name, StringComparer.OrdinalIgnoreCase).FirstOrDefault(name => name.Value > 1).Key;
}
