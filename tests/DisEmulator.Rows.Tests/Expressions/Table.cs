using DisEmulator.Rows.Expressions;
using DuckDB.NET.Data;

namespace DisEmulator.Rows.Tests.Expressions;

/// <summary>Rows of text in a database of their own, as a CSV source gives them, and the scope of expressions over them.</summary>
internal sealed class Table : FlowScope, IDisposable
{
    private readonly DuckDBConnection _connection = new("DataSource=:memory:;threads=1;autoinstall_known_extensions=false;autoload_known_extensions=false");

    public Table(IReadOnlyList<string> columns, IEnumerable<IEnumerable<string?>> rows)
    {
        Columns = columns;
        _connection.Open();
        SparkRuntime.Install(_connection);
        var values = rows.Select((row, index) => $"({index}, {string.Join(", ", row.Select(text => SqlValue.Constant(text, DataType.String)))})");
        Query($"CREATE TABLE source (ordinal BIGINT, {string.Join(", ", columns.Select((_, index) => $"c{index} VARCHAR"))})");
        Query($"INSERT INTO source VALUES {string.Join(", ", values)}");
    }

    public IReadOnlyList<string> Columns { get; }

    public override DateTimeOffset Now => new(2026, 1, 31, 9, 5, 0, TimeSpan.Zero);

    public override IEnumerable<string> ColumnNames => Columns.Select(name => $"IN.SRC.{name}");

    public override IEnumerable<string> ParameterNames => Parameters.Keys;

    public override SqlValue MacroInput => new("c0", DataType.String);

    public Dictionary<string, SqlValue> Parameters { get; } = [];

    public List<UserFunction> Functions { get; } = [];

    /// <summary>From a JSON object that has an array of texts for each column.</summary>
    public static (List<string> Columns, List<List<string?>> Rows) Read(string json)
    {
        var columns = JsonNode.Parse(json)!.AsObject();
        return ([.. columns.Select(column => column.Key)], [.. columns[0]!.AsArray().Select((_, row) => columns.Select(column => (string?)column.Value![row]).ToList())]);
    }

    public override ColumnMatch? FindColumn(IReadOnlyList<string> path)
    {
        var qualifiers = path is ["IN", "SRC", _, ..] ? 2 : 0;
        return Columns.ToList().IndexOf(path[qualifiers]) is >= 0 and var index ? new(new($"c{index}", DataType.String), qualifiers + 1) : null;
    }

    public override SqlValue? FindParameter(string name) => Parameters.GetValueOrDefault(name);

    public override UserFunction? FindFunction(string name) => Functions.Find(function => function.Name == name);

    public override string RowOrdinal() => "ordinal";

    public CompiledExpression Compile(string text) => Expression.Parse(text).Compile(this);

    /// <summary>The value for each row, or the one value of an aggregate, cast to text.</summary>
    public List<string?> Evaluate(string text) => Evaluate(Compile(text));

    public List<string?> Evaluate(CompiledExpression compiled)
    {
        // Operators rely on the SQL having exactly the type that the compiler says.
        var wrongType = Query($"SELECT typeof(x) FROM (SELECT {compiled.Sql} AS x FROM source LIMIT 1) WHERE typeof(x) <> typeof(CAST(NULL AS {compiled.Type.Sql}))");
        return wrongType is [var actual]
            ? throw new InvalidOperationException($"{compiled.Sql} is a {actual}, not a {compiled.Type.Sql}.")
            : Query($"SELECT {Casts.To(compiled.Value, DataType.String)} FROM source{(compiled.Aggregates ? "" : " ORDER BY ordinal")}");
    }

    public static List<List<string?>> Query(DuckDBConnection connection, string sql)
    {
        using var command = connection.CreateCommand();
        command.CommandText = sql;
        using var reader = command.ExecuteReader();
        List<List<string?>> rows = [];
        while (reader.Read())
        {
            rows.Add([.. Enumerable.Range(0, reader.FieldCount).Select(index => reader.GetValue(index) as string)]);
        }

        return rows;
    }

    /// <summary>The first column.</summary>
    public List<string?> Query(string sql) => [.. Query(_connection, sql).Select(row => row[0])];

    public DuckDBConnection Connect()
    {
        var connection = _connection.Duplicate();
        connection.Open();
        return connection;
    }

    public void Dispose() => _connection.Dispose();
}
