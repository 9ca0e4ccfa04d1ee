using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using DisEmulator.Benchmarks;
using Perfolizer.Horology;

var job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithWarmupCount(4).WithIterationCount(10).WithIterationTime(TimeInterval.FromMilliseconds(100));
var summary = BenchmarkRunner.Run<DecisionBenchmarks>(DefaultConfig.Instance.AddJob(job).WithArtifactsPath("artifacts/benchmarks"), args);
if (summary.Reports.Length == 0 || summary.Reports.Any(report => !report.Success))
{
    return 1;
}

foreach (var request in summary.Reports.GroupBy(report => report.BenchmarkCase.Descriptor.WorkloadMethod.Name))
{
    // The machine's other work only ever adds time.
    double FastestAmong(int statements) => request
        .Where(report => report.BenchmarkCase.Parameters[nameof(DecisionBenchmarks.Statements)].Equals(statements))
        .Min(report => report.ResultStatistics!.Median);
    var (few, many) = (FastestAmong(50), FastestAmong(500));
    Console.WriteLine($"{request.Key}: {few:F0} ns among 50 and {many:F0} ns among 500, or {many / few:F2} times as long");
}

return 0;
