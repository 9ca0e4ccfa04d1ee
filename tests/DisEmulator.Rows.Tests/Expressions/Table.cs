using DisEmulator.Rows.Expressions;
using DuckDB.NET.Data;

namespace DisEmulator.Rows.Tests.Expressions;

/// <summary>Rows of text in a database of their own, as a CSV source gives them, and the scope of expressions over them.</summary>
internal sealed class Table : FlowScope, IDisposable
{
    private readonly DuckDBConnection _connection = new("DataSource=:memory:;threads=1;autoinstall_known_extensions=false;autoload_known_extensions=false");
    private readonly IReadOnlyList<string> _columns;

    public Table(IReadOnlyList<string> columns, IEnumerable<IEnumerable<string?>> rows)
    {
        _columns = columns;
        _connection.Open();
        SparkRuntime.Install(_connection);
        var values = rows.Select((row, index) => $"({index}, {string.Join(", ", row.Select(text => SqlValue.Constant(text, DataType.String)))})");
        Query($"CREATE TABLE source (ordinal BIGINT, {string.Join(", ", columns.Select((_, index) => $"c{index} VARCHAR"))})");
        Query($"INSERT INTO source VALUES {string.Join(", ", values)}");
    }

    public override DateTimeOffset Now => new(2030, 1, 31, 9, 5, 0, TimeSpan.Zero);

    public override IEnumerable<string> ColumnNames => _columns.Select(name => $"IN.SRC.{name}");

    public override IEnumerable<string> ParameterNames => Parameters.Keys;

    public override SqlValue MacroInput => new("c0", DataType.String);

    public Dictionary<string, SqlValue> Parameters { get; } = [];

    public List<UserFunction> Functions { get; } = [];

    public override ColumnMatch? FindColumn(IReadOnlyList<string> path)
    {
        var qualifiers = path is ["IN", "SRC", _, ..] ? 2 : 0;
        return _columns.ToList().IndexOf(path[qualifiers]) is >= 0 and var index ? new(new($"c{index}", DataType.String), qualifiers + 1) : null;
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
        Assert.Equal(Query($"SELECT typeof(CAST(NULL AS {compiled.Type.Sql}))")[0], Query($"SELECT column_type FROM (DESCRIBE SELECT {compiled.Sql} FROM source)")[0]);
        return Query($"SELECT {Casts.To(compiled.Value, DataType.String)} FROM source{(compiled.Aggregates ? "" : " ORDER BY ordinal")}");
    }

    public List<string?> Query(string sql)
    {
        using var command = _connection.CreateCommand();
        command.CommandText = sql;
        using var reader = command.ExecuteReader();
        List<string?> values = [];
        while (reader.Read())
        {
            values.Add(reader.IsDBNull(0) ? null : reader.GetString(0));
        }

        return values;
    }

    public void Dispose() => _connection.Dispose();
}
