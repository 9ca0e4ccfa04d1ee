using DisEmulator.Rows.Expressions;
using DisEmulator.Rows.Flows;
using DisEmulator.Rows.Json;
using DuckDB.NET.Data;

namespace DisEmulator.Rows.Tests.Flows;

/// <summary>Runs sketched flows, all in one database.</summary>
internal static class Running
{
    private static readonly Lazy<DuckDBConnection> _database = new(() =>
    {
        var connection = new DuckDBConnection("DataSource=:memory:");
        connection.Open();
        SparkRuntime.Install(connection);
        return connection;
    });

    public static FlowPlan Plan(this Sketch sketch) => sketch.Flow.Plan(
        end => new SourceRows(NameOf(end).ToLowerInvariant() + ".csv", sketch.Entities[NameOf(end)]),
        end => sketch.Tables.GetValueOrDefault(NameOf(end)));

    /// <summary>For each target its header and its rows, written as for a source, and the rows out of each operator.</summary>
    public static (Dictionary<string, string> Targets, string Counts) Run(this Sketch sketch)
    {
        var plan = sketch.Plan();
        lock (_database)
        {
            using var connection = _database.Value.Duplicate();
            connection.Open();
            plan.Attach(connection);
            plan.Setup.ToList().ForEach(statement => Query(connection, statement.Sql));
            var targets = plan.Targets.ToDictionary(target => NameOf(target.End), target => Read(connection, target.Rows));
            return (targets, string.Join(' ', plan.Counts().Select(count => $"{count.Port ?? count.Name.Replace("RENAMED_", "", StringComparison.Ordinal)}={count.Rows}")));
        }
    }

    public static string Rows(this Sketch sketch) => sketch.Run().Targets.Values.Single();

    public static FlowException Fault(this Sketch sketch) => Assert.Throws<FlowException>(sketch.Plan);

    private static string NameOf(FlowEnd end) => end.Node.Json.Text("name")!;

    private static string Read(DuckDBConnection connection, Relation rows)
    {
        Query(connection, $"CREATE OR REPLACE TEMP TABLE result AS {rows.Select}");
        Assert.Equal(
            Query(connection, $"SELECT {string.Join(", ", rows.Columns.Select(column => $"{SqlText.Literal(column.Name)}, typeof(CAST(NULL AS {column.Type.Sql}))"))}").Single(),
            string.Join(',', Query(connection, "SELECT column_name, column_type FROM (DESCRIBE result)")));
        return string.Join('|', Query(connection, "SELECT CAST(COLUMNS(*) AS VARCHAR) FROM result").Prepend(string.Join(',', rows.Columns.Select(column => column.Name))));
    }

    private static List<string> Query(DuckDBConnection connection, string sql)
    {
        using var command = connection.CreateCommand();
        command.CommandText = sql;
        using var reader = command.ExecuteReader();
        var rows = new List<string>();
        while (reader.Read())
        {
            rows.Add(string.Join(',', Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue)));
        }

        return rows;
    }
}
