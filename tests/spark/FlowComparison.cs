using DisEmulator.Rows.Flows;
using DisEmulator.Rows.Tests.Expressions;
using DuckDB.NET.Data;

namespace DisEmulator.SparkComparison;

/// <summary>Runs generated flows in the emulator, and their twins in Spark.</summary>
internal sealed class FlowComparison(Spark spark, Table table, Random random)
{
    private readonly Grammar _grammar = new();
    private readonly Dictionary<string, JsonNode> _agreed = [];

    /// <summary>For each kind of operator, a flow and Spark's answer.</summary>
    public IEnumerable<JsonNode> Agreed => _agreed.Values.Distinct();

    public Tally Run(int count)
    {
        var tally = new Tally("flows");
        for (var i = 0; i < count; i++)
        {
            var generated = new FlowGenerator(table, random, Expression);
            generated.Generate();
            var (ours, theirs) = (Run(generated), spark.Query(generated.Sql));
            (ours, theirs) = (Arranged(ours, generated), Arranged(theirs with { Types = [.. theirs.Names.Zip(theirs.Types, (name, type) => $"{name} {type}")] }, generated));
            if (tally.Add(generated.Sql, ours, theirs) == Tally.Same && theirs.Rows.Count is > 1 and < 12 && generated.Kinds.Except(_agreed.Keys).Any())
            {
                var record = Record(generated, theirs);
                generated.Kinds.ForEach(kind => _agreed.TryAdd(kind, record));
            }
        }

        return tally;
    }

    private static Answer Arranged(Answer answer, FlowGenerator flow) => flow.IsOrdered ? answer : answer with { Rows = TableFlows.Sorted(answer.Rows) };

    private static JsonObject Record(FlowGenerator flow, Answer answer) => new()
    {
        ["nodes"] = new JsonArray([.. flow.Sketch.Flow.Graph.Nodes.Select(node => node.Json.DeepClone())]),
        ["sources"] = new JsonObject(flow.Sources.Select(source => KeyValuePair.Create(source.Key, (JsonNode?)new JsonArray([.. source.Value.Select(row => (JsonNode)row)])))),
        ["isOrdered"] = flow.IsOrdered,
        ["columns"] = new JsonArray([.. answer.Types.Select(type => (JsonNode)type)]),
        ["rows"] = new JsonArray([.. answer.Rows.Select(row => new JsonArray([.. row.Select(value => (JsonNode?)value)]))]),
    };

    // The rows of a twin have no numbers, and the expressions that are known to differ are counted on their own.
    private string Expression(string kind)
    {
        while (true)
        {
            var text = _grammar.Fill($"«{kind}»", random.Next(1, 3), random);
            if (!text.Contains("ROWID", StringComparison.Ordinal) && !KnownDifferences.MayTouch(text) && ExpressionComparison.Evaluate(table, text).Error is null)
            {
                return text;
            }
        }
    }

    private Answer Run(FlowGenerator flow)
    {
        try
        {
            var (columns, rows) = table.Run(flow.Sketch.Flow, name => flow.Sketch.Entities[name]);
            return new Answer(columns, rows);
        }
        catch (Exception e) when (e is FlowException or DuckDBException)
        {
            return Answer.Failed(e.Message);
        }
    }
}
