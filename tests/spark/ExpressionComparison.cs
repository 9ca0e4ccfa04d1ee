using DisEmulator.Rows.Expressions;
using DisEmulator.Rows.Tests.Expressions;
using DuckDB.NET.Data;

namespace DisEmulator.SparkComparison;

/// <summary>Evaluates generated expressions over the rows of <c>rows.json</c>, in the emulator and in Spark.</summary>
internal sealed class ExpressionComparison(Spark spark, Table table, Random random)
{
    private const int Batch = 40;

    private readonly Grammar _grammar = new();
    private readonly Tally _tally = new("expressions");
    private readonly Dictionary<string, JsonNode> _agreed = [];

    /// <summary>For each form, an expression with the type and the values that Spark gives it.</summary>
    public IEnumerable<JsonNode> Agreed => _agreed.Values;

    /// <param name="rounds">How many expressions are made from each form.</param>
    public Tally Run(int rounds)
    {
        Compare(_grammar.FormsOf("text", "int", "decimal", "double", "bool", "date", "time", "array", "map", "struct", "loose"), rounds, "");
        Compare(_grammar.FormsOf("aggregate"), rounds, "");
        Compare(_grammar.FormsOf("window"), rounds, " ORDER BY ordinal");
        return _tally;
    }

    public static Answer Evaluate(Table table, string text)
    {
        try
        {
            var compiled = table.Compile(text);
            return new Answer([compiled.Type.Name], [.. table.Evaluate(compiled).Select(value => new List<string?> { value })]);
        }
        catch (Exception e) when (e is ExpressionException or DuckDBException)
        {
            return Answer.Failed(e.Message);
        }
    }

    private void Compare(IEnumerable<string> forms, int rounds, string order)
    {
        var cases = forms
            .SelectMany(form => Enumerable.Range(0, rounds).Select(round => (Form: form, Text: _grammar.Fill(form, round % 3, random))))
            .DistinctBy(one => one.Text)
            .Select(one => (one.Form, one.Text, Ours: Evaluate(table, one.Text)))
            .ToList();

        // One refusal spoils a batch, so those that the emulator expects go alone.
        foreach (var batch in cases.GroupBy(one => one.Ours.Error is null).SelectMany(group => group.Chunk(group.Key ? Batch : 1)))
        {
            foreach (var (one, theirs) in batch.Zip(Ask([.. batch.Select(one => Grammar.Twin(one.Text))], order)))
            {
                if (_tally.Add(one.Text, one.Ours, theirs) == Tally.Same && theirs.Rows.Any(row => row[0] is not null))
                {
                    _agreed.TryAdd(one.Form, new JsonArray([one.Text, theirs.Types[0], .. theirs.Rows.Select(row => (JsonNode?)row[0])]));
                }
            }
        }
    }

    private IEnumerable<Answer> Ask(string[] texts, string order)
    {
        var answer = spark.Query($"SELECT {string.Join(", ", texts.Select((text, index) => $"{text} AS r{index}"))} FROM source{order}");
        return answer.Error is null ? texts.Select((_, index) => answer.Column(index))
            : texts.Length == 1 ? [answer]
            : texts.Chunk((texts.Length + 3) / 4).SelectMany(part => Ask(part, order));
    }
}
