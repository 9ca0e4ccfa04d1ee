using DisEmulator.Rows.Expressions.Functions;
using DisEmulator.Rows.Flows;
using DisEmulator.Rows.Json;

namespace DisEmulator.Rows.Tests.Expressions;

/// <summary>The answers are those of Spark 3.5.5. <c>make test-spark RECORD=true</c> writes them again.</summary>
public sealed class SparkAnswerTests : IDisposable
{
    private readonly Table _table;

    public SparkAnswerTests()
    {
        var (columns, rows) = Table.Read(Read("rows.json"));
        _table = new Table(columns, rows);
    }

    [Fact]
    public void An_expression_of_each_form_has_the_type_and_the_values_that_spark_gives_it() => Assert.All(Lines("expressions.jsonl"), line =>
    {
        var (text, expected) = ((string)line[0]!, line.AsArray().Skip(1).Select(value => (string?)value));
        var compiled = _table.Compile(text);
        Assert.Equal(expected, _table.Evaluate(compiled).Prepend(compiled.Type.Name));
    });

    [Fact]
    public void A_flow_with_each_operator_gives_the_rows_that_spark_gives() => Assert.All(Lines("flows.jsonl"), line =>
    {
        var (columns, rows) = _table.Run(new Flow(line.AsObject(), new FlowContext(_table.Now)), name => _table.Pick(line["sources"]![name]!.AsArray().GetValues<int>()));
        Assert.Equal(line["columns"]!.AsArray().GetValues<string>(), columns);
        Assert.Equal(
            line["rows"]!.AsArray().Select(row => row!.AsArray().Select(value => (string?)value).ToList()),
            line.Flag("isOrdered") == true ? rows : TableFlows.Sorted(rows));
    });

    [Fact]
    public void Every_function_is_compared_with_spark_unless_spark_has_none_like_it()
    {
        var compared = Read("expressions.jsonl");
        Assert.Equal(
            "CURRENT_DATE CURRENT_TIMESTAMP ISNOTNULL JSON_PATH LISTAGG MONOTONICALLY_INCREASING_ID NUMERIC_ID ORA_HASH REGEXP_LIKE TO_CHAR TO_NUMBER UUID".Split(' '),
            FunctionTable.Names.Where(name => !compared.Contains($"{name}(", StringComparison.Ordinal)).Order(StringComparer.Ordinal));
    }

    public void Dispose() => _table.Dispose();

    private static string Read(string name) => File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Expressions", "Spark", name));

    private static List<JsonNode> Lines(string name)
    {
        var lines = Read(name).Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonNode.Parse(line)!).ToList();
        Assert.NotEmpty(lines);
        return lines;
    }
}
