using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using DisEmulator.Rows.Tests.Expressions;
using DisEmulator.SparkComparison;

// Run from the repository's root by `make test-spark`, whose variables these are.
static string? Setting(string name) => Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
static int Number(string name, int otherwise) => Setting(name) is { } value ? int.Parse(value, CultureInfo.InvariantCulture) : otherwise;

if (Setting("SPARK_ENV") is not { } environment || !File.Exists(Path.Combine(environment, "bin", "python")))
{
    Console.Error.WriteLine("SPARK_ENV must name a conda environment with Spark. Make one with:");
    Console.Error.WriteLine("  micromamba create -p DIR -c conda-forge pyspark=3.5 openjdk=17 python=3.11");
    return 2;
}

const string Folder = "tests/DisEmulator.Rows.Tests/Expressions/Spark";
var (columns, rows) = Table.Read(File.ReadAllText($"{Folder}/rows.json"));
using var table = new Table(columns, rows);
using var spark = new Spark(environment);
spark.Query($"CREATE TEMPORARY VIEW source AS SELECT * FROM {Spark.Values(columns, rows)}");

var seed = Number("SEED", 1);
var (expressions, flows) = (new ExpressionComparison(spark, table, new Random(seed)), new FlowComparison(spark, table, new Random(seed)));
Tally[] tallies = [expressions.Run(Number("ROUNDS", 30)), flows.Run(Number("FLOWS", 200))];
if (Setting("RECORD") == "true")
{
    var readable = new JsonSerializerOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
    File.WriteAllLines($"{Folder}/expressions.jsonl", expressions.Agreed.Select(answer => answer.ToJsonString(readable)));
    File.WriteAllLines($"{Folder}/flows.jsonl", flows.Agreed.Select(answer => answer.ToJsonString(readable)));
}

Console.WriteLine($"Spark {spark.Version}, seed {seed}");
Array.ForEach(tallies, tally => tally.Print());
return tallies.Any(tally => tally.HasUnexplained) ? 1 : 0;
