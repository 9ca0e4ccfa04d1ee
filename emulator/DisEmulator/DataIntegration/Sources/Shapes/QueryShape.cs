using System.Text.RegularExpressions;
using DisEmulator.Calls;
using DisEmulator.Rows.Files;

namespace DisEmulator.DataIntegration.Sources.Shapes;

/// <summary>The columns of a query that selects plain columns from tables, joined or not.</summary>
internal static partial class QueryShape
{
    private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.Singleline | RegexOptions.NonBacktracking | RegexOptions.CultureInvariant;
    private const int MaxTables = 64;

    /// <param name="sql">The query.</param>
    /// <param name="find">Gives a table's columns, by its schema, if the query names one, and its name.</param>
    public static Layout Of(string sql, Func<string?, string, Layout> find)
    {
        var query = Query().Match(sql.Replace("\"", "", StringComparison.Ordinal));
        var items = query.Groups["list"].Value.Split(',').Select(item => Item().Match(item)).ToList();
        var sources = Join().Split(query.Groups["from"].Value).Select(source => Source().Match(source)).ToList();
        if (!query.Success || items.Concat(sources).Any(part => !part.Success) || items.Count > FileLayout.MaxColumns || sources.Count > MaxTables
            || sources.Exists(source => source.Groups["alias"].Value.Equals("natural", StringComparison.OrdinalIgnoreCase)))
        {
            throw Errors.NotImplemented("The emulator runs no SQL. It knows the shape only of a query that selects plain columns from tables, joined with ON.");
        }

        var tables = sources.ConvertAll(source => new Table(
            Given(source, "alias") ?? source.Groups["table"].Value, find(Given(source, "schema"), source.Groups["table"].Value).Columns));
        List<Column> columns = [.. items.SelectMany(item => Selected(tables, item)).Take(FileLayout.MaxColumns + 1)];
        return columns.Count > FileLayout.MaxColumns ? throw Errors.InvalidParameter($"sqlQuery selects more than the emulator's limit of {FileLayout.MaxColumns} columns.")
            : columns.CountBy(column => column.Name).FirstOrDefault(entry => entry.Value > 1).Key is { } twin
                ? throw Errors.InvalidParameter($"sqlQuery selects more than one column named {twin}. Give each an alias.")
            : new Layout(columns);
    }

    private static List<Column> Selected(List<Table> tables, Match item)
    {
        var (owner, name) = (Given(item, "owner"), item.Groups["column"].Value);
        var found = tables.Where(table => owner is null || table.Name.Equals(owner, StringComparison.OrdinalIgnoreCase))
            .SelectMany(table => table.Columns)
            .Where(column => name == "*" || column.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            .ToList();
        return found.Count == 0 ? throw Errors.InvalidParameter($"sqlQuery selects {item.Value.Trim()}, which is no column of its tables.")
            : name == "*" ? found
            : found is [var one] ? [one with { Name = Given(item, "alias") ?? one.Name }]
            : throw Errors.InvalidParameter($"sqlQuery selects {name}, which several of its tables have. Put the table before it.");
    }

    private static string? Given(Match match, string group) => match.Groups[group] is { Success: true } found ? found.Value : null;

    [GeneratedRegex(@"^\s*select\s+(?:distinct\s+)?(?<list>[^()]+?)\s+from\s+(?<from>.+?)(?:\s+(?:where|order|group|fetch|limit)\s.*)?[\s;]*$", Options)]
    private static partial Regex Query();

    [GeneratedRegex(@"^\s*(?:(?<owner>[\w$#]+)\.)?(?<column>\*|[^\W\d][\w$#]*)(?:\s+(?:as\s+)?(?<alias>[\w$#]+))?\s*$", Options)]
    private static partial Regex Item();

    [GeneratedRegex(@",|\s(?:(?:inner|cross|(?:left|right|full)(?:\s+outer)?)\s+)?join\s", Options)]
    private static partial Regex Join();

    [GeneratedRegex(@"^\s*(?:(?<schema>[\w$#]+)\.)?(?<table>[\w$#]+)(?:\s+(?:as\s+)?(?<alias>\w+))??(?:\s+on\s(?:[^()]|\([^()]*\))+)?\s*$", Options)]
    private static partial Regex Source();

    private sealed record Table(string Name, IReadOnlyList<Column> Columns);
}
