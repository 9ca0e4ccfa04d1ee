namespace DisEmulator.SparkComparison;

/// <summary>Compares the emulator's answers with Spark's, prints each difference, and counts the outcomes.</summary>
internal sealed class Tally(string title)
{
    public const string Same = "the same types and values";

    private const string Different = "DIFFERENT";

    private readonly SortedDictionary<string, int> _counts = [];

    public bool HasUnexplained => _counts.ContainsKey(Different);

    /// <returns>The outcome that was counted.</returns>
    public string Add(string subject, Answer ours, Answer spark)
    {
        var outcome = (ours.Error, spark.Error) switch
        {
            (not null, not null) => "refused by both",
            _ when Difference(ours, spark) is { } difference => KnownDifferences.Explain(subject, ours, spark) ?? Report(subject, difference),
            _ => Same,
        };
        _counts[outcome] = _counts.GetValueOrDefault(outcome) + 1;
        return outcome;
    }

    public void Print()
    {
        Console.WriteLine($"{_counts.Values.Sum()} {title}:");
        foreach (var (outcome, count) in _counts.OrderByDescending(entry => entry.Value))
        {
            Console.WriteLine($"{count,8}  {outcome}");
        }
    }

    private static string? Difference(Answer ours, Answer spark)
    {
        if (ours.Error is not null || spark.Error is not null)
        {
            return ours.Error is null ? $"only Spark fails: {spark.Error}" : $"only the emulator fails: {ours.Error}";
        }

        if (!ours.Types.SequenceEqual(spark.Types) || ours.Rows.Count != spark.Rows.Count)
        {
            return $"{ours.Rows.Count} rows of {string.Join(", ", ours.Types)}, but Spark has {spark.Rows.Count} of {string.Join(", ", spark.Types)}";
        }

        static string Shown(List<string?> row) => string.Join(", ", row.Select(value => value is null ? "NULL" : $"'{value}'"));
        var rows = ours.Rows.Zip(spark.Rows).Index().Where(pair => !pair.Item.First.SequenceEqual(pair.Item.Second)).ToList();
        return rows.Count == 0 ? null : string.Join("; ", rows.Take(2).Select(pair => $"row {pair.Index} is {Shown(pair.Item.First)}, but Spark has {Shown(pair.Item.Second)}"));
    }

    private static string Report(string subject, string difference)
    {
        Console.WriteLine($"{subject}\n    {difference.ReplaceLineEndings(" ")}");
        return Different;
    }
}
