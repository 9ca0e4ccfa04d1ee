using System.Diagnostics;

namespace DisEmulator.SparkComparison;

/// <summary>What a query gave: its columns' types and its rows as text, or an error.</summary>
internal sealed record Answer(List<string> Types, List<List<string?>> Rows, string? Error = null)
{
    public List<string> Names { get; init; } = [];

    public static Answer Failed(string error) => new([], [], error);

    public Answer Column(int index) => new([Types[index]], [.. Rows.Select(row => new List<string?> { row[index] })]);
}

/// <summary>A real Spark, in a process of its own.</summary>
internal sealed class Spark : IDisposable
{
    private readonly Process _process;

    /// <param name="environment">A conda environment that has pyspark and a JDK.</param>
    public Spark(string environment)
    {
        var python = Path.Combine(environment, "bin", "python");
        _process = Process.Start(new ProcessStartInfo(python, ["tests/spark/oracle.py"])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            Environment = { ["JAVA_HOME"] = Path.Combine(environment, "lib", "jvm"), ["PYSPARK_PYTHON"] = python },
        })!;
        Version = (string)Read()["version"]!;
    }

    public string Version { get; }

    public static string Literal(string? text) => text is null
        ? "CAST(NULL AS STRING)"
        : $"'{text.Replace("\\", "\\\\", StringComparison.Ordinal).Replace("'", "\\'", StringComparison.Ordinal)}'";

    /// <summary>Rows of text, after a column <c>ordinal</c> that counts them.</summary>
    public static string Values(IEnumerable<string> columns, IEnumerable<IEnumerable<string?>> rows) =>
        $"VALUES {string.Join(", ", rows.Select((row, index) => $"({index}L, {string.Join(", ", row.Select(Literal))})"))} AS t(ordinal, {string.Join(", ", columns)})";

    public Answer Query(string sql)
    {
        _process.StandardInput.WriteLine(new JsonObject { ["sql"] = sql }.ToJsonString());
        var answer = Read();
        return (string?)answer["error"] is { } error ? Answer.Failed(error) : new Answer(
            [.. answer["types"]!.AsArray().Select(type => (string)type!)],
            [.. answer["rows"]!.AsArray().Select(row => row!.AsArray().Select(value => (string?)value).ToList())])
        {
            Names = [.. answer["names"]!.AsArray().Select(name => (string)name!)],
        };
    }

    public void Dispose()
    {
        _process.StandardInput.Close();
        _process.WaitForExit();
        _process.Dispose();
    }

    private JsonNode Read() => JsonNode.Parse(_process.StandardOutput.ReadLine() ?? throw new InvalidOperationException("Spark ended without an answer."))!;
}
