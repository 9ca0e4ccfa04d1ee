using System.Text.RegularExpressions;

namespace DisEmulator.DataIntegration.Sources.Shapes;

/// <summary>The columns of a query that selects plain columns from one table.</summary>
internal static partial class QueryShape
{
    /// <param name="sql">The query.</param>
    /// <param name="find">Gives a table's columns, by its schema, if the query names one, and its name.</param>
    public static Layout Of(string sql, Func<string?, string, Layout> find)
    {
        var query = Query().Match(sql.Replace("\"", "", StringComparison.Ordinal));
        var items = query.Groups["list"].Value.Split(',').Select(item => Item().Match(item)).ToList();
        if (!query.Success || items.Exists(item => !item.Success) || items.Count > Column.MaxCount)
        {
            throw Errors.NotImplemented("The emulator runs no SQL. It knows the shape only of a query that selects plain columns from one table.");
        }

        var table = find(query.Groups["schema"] is { Success: true } schema ? schema.Value : null, query.Groups["table"].Value).Columns;
        return new Layout([.. items.SelectMany(item => Selected(table, item.Groups["column"].Value, item.Groups["alias"].Value))]);
    }

    private static IReadOnlyList<Column> Selected(IReadOnlyList<Column> table, string name, string alias) =>
        name == "*" ? table
        : table.FirstOrDefault(column => column.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } found
            ? [new Column(alias.Length > 0 ? alias : found.Name) { NativeType = found.NativeType }.Saw(found.Type)]
            : throw Errors.InvalidParameter($"sqlQuery selects {name}, which is no column of its table.");

    [GeneratedRegex(
        @"^\s*select\s+(?:distinct\s+)?(?<list>[^()]+?)\s+from\s+(?:(?<schema>[\w$#]+)\.)?(?<table>[\w$#]+)(?:\s+\w+)??"
        + @"(?:\s+(?:where|order|group|fetch|limit)\s.*)?[\s;]*$",
        RegexOptions.IgnoreCase | RegexOptions.Singleline | RegexOptions.NonBacktracking | RegexOptions.CultureInvariant)]
    private static partial Regex Query();

    [GeneratedRegex(
        @"^\s*(?:\w+\.)?(?<column>\*|[^\W\d][\w$#]*)(?:\s+(?:as\s+)?(?<alias>[\w$#]+))?\s*$",
        RegexOptions.IgnoreCase | RegexOptions.NonBacktracking | RegexOptions.CultureInvariant)]
    private static partial Regex Item();
}
