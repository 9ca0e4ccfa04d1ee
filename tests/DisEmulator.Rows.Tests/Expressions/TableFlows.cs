using DisEmulator.Rows.Expressions;
using DisEmulator.Rows.Flows;
using DisEmulator.Rows.Json;

namespace DisEmulator.Rows.Tests.Expressions;

/// <summary>Runs a flow that has one target, and whose sources are rows of a table.</summary>
internal static class TableFlows
{
    /// <summary>The rows with these numbers, in this order.</summary>
    public static Relation Pick(this Table table, IEnumerable<int> rows) => new(
        $"SELECT source.* EXCLUDE (ordinal) FROM unnest([{string.Join(", ", rows)}]) WITH ORDINALITY AS picked(wanted, place) JOIN source ON ordinal = wanted ORDER BY place",
        [.. table.Columns.Select(name => new StructField(name, DataType.String))]);

    /// <returns>The target's columns as <c>name type</c>, and its rows cast to text.</returns>
    public static (List<string> Columns, List<List<string?>> Rows) Run(this Table table, Flow flow, Func<string, Relation> source)
    {
        var plan = flow.Plan(end => new SourceRows("rows.csv", source(end.Node.Json.Text("name")!)), _ => null);
        using var connection = table.Connect();
        plan.Attach(connection);
        plan.Setup.ToList().ForEach(statement => Table.Query(connection, statement.Sql));
        var (select, columns) = plan.Targets.Single().Rows;
        var texts = columns.Select((column, index) => Casts.To(new SqlValue($"r{index}", column.Type), DataType.String));
        return (
            [.. columns.Select(column => $"{column.Name} {column.Type}")],
            Table.Query(connection, $"SELECT {string.Join(", ", texts)} FROM ({select}) AS result({string.Join(", ", columns.Select((_, index) => $"r{index}"))})"));
    }

    /// <summary>For comparing rows whose order Spark does not fix.</summary>
    public static List<List<string?>> Sorted(IEnumerable<List<string?>> rows) => [.. rows.OrderBy(row => string.Join('\u0001', row.Select(value => value ?? "\0")), StringComparer.Ordinal)];
}
