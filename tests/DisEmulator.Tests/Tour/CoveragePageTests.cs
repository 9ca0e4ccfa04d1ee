using System.Runtime.CompilerServices;

namespace DisEmulator.Tests.Tour;

public sealed class CoveragePageTests
{
    [Fact]
    public void The_page_of_coverage_is_current()
    {
        if (Environment.GetEnvironmentVariable("WRITE_DOCS") == "true")
        {
            File.WriteAllText(Doc("coverage.md"), CoveragePage.Write());
        }

        Assert.True(CoveragePage.Write() == File.ReadAllText(Doc("coverage.md")).ReplaceLineEndings("\n"), "docs/coverage.md is stale. Run `make docs`.");
    }

    [Fact]
    public async Task Every_operation_has_a_handler()
    {
        await using var cloud = await TestCloud.StartAsync();
        var handlers = cloud.Cloud.Dispatcher.Handlers;

        Assert.Equal(163, CoveragePage.Operations.Count);
        Assert.DoesNotContain(CoveragePage.Operations, operation => handlers.Plain(operation) is null && handlers.Staged(operation) is null);
    }

    [Fact]
    public void Every_limit_names_operations_and_a_section_that_exist()
    {
        var sections = File.ReadLines(Doc("fidelity.md")).Where(line => line.StartsWith("## ", StringComparison.Ordinal))
            .Select(line => line[3..].ToLowerInvariant().Replace(",", "").Replace(' ', '-'));

        Assert.Empty(CoveragePage.Limits.Select(limit => limit.Section).Except(sections));
        Assert.Empty(CoveragePage.Limits.SelectMany(limit => limit.Operations.Split(' ')).Except(CoveragePage.Operations.Select(operation => operation.Name)));
    }

    private static string Doc(string name, [CallerFilePath] string source = "") => Path.Combine(Path.GetDirectoryName(source)!, "../../../docs", name);
}
