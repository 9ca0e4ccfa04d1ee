using DisEmulator.DataIntegration.Runs.Data;
using static DisEmulator.Tests.DataIntegration.Runs.RowBench;

namespace DisEmulator.Tests.DataIntegration.Runs;

/// <summary>A run changes all its targets or none, and only what the gate allows.</summary>
public sealed class RowSafetyTests
{
    [Fact]
    public async Task A_run_that_fails_at_its_last_target_changes_no_other()
    {
        await using var bench = await StartAsync();
        await bench.PutAsync("landing/nested.json", """{"id": [1]}""");
        await bench.PutAsync("curated/out/old", "kept");
        var task = await bench.Runs.PublishFlowAsync(bench.Flow(bench.File("landing/nested.json"), [bench.File("curated/out/", Mode("OVERWRITE")), bench.File("curated/flat.csv")]));

        var run = (await bench.RunAsync(task)).Failed("TARGET2: A CSV file cannot hold the column id");

        Assert.Equal((0, "out/old=kept"), (run.Integer("recordsWritten"), await bench.CuratedAsync()));
        Assert.Equal("TARGET2", (await bench.Control.GetRunAsync(run.Text("key")!)).FailedOperator);
        Assert.Empty(Directory.GetFileSystemEntries(bench.Runs.Cloud.Cloud.Data.RunFolder));
    }

    [Fact]
    public async Task A_run_that_is_terminated_changes_no_target()
    {
        await using var bench = await StartAsync(Pace.Manual);
        var run = await bench.Runs.StartAsync(await bench.PublishAsync(bench.File("landing/people.csv"), bench.File("curated/out/")));
        await bench.Runs.AdvanceAsync(seconds: 9);
        Assert.Equal("RUNNING", await bench.Runs.StatusesAsync(run));

        await bench.Runs.TerminateAsync(run);
        await bench.Runs.AdvanceAsync(seconds: 60);

        Assert.Equal(("TERMINATED", ""), (await bench.Runs.StatusesAsync(run), await bench.CuratedAsync()));
    }

    [Theory]
    [InlineData("request.operation != 'DeleteObject'", "DeleteObject")]
    [InlineData("request.operation != 'ListObjects'", "ListObjects")]
    [InlineData("ANY {request.operation != 'GetObject', target.object.name != 'days/2.csv'}", "GetObject")]
    public async Task Each_object_that_is_read_or_deleted_is_decided(string condition, string refused)
    {
        await using var bench = await StartAsync();
        await bench.PutAsync("curated/out/old", "kept");
        await bench.Runs.Cloud.GrantAsync($"{Everything} where {condition}");

        var run = (await bench.LoadAsync(bench.File("landing/days/"), bench.File("curated/out/", Mode("OVERWRITE")))).Failed("BucketNotFound");

        Assert.Equal(refused, Assert.Single(bench.Runs.DecisionsOf(run), record => !record.IsAllowed).Operation!.Name);
        Assert.Equal("out/old=kept", await bench.CuratedAsync());
    }

    [Theory]
    [InlineData("table")]
    [InlineData("out.csv")]
    [InlineData("out/")]
    public async Task Runs_into_one_target_at_once_lose_no_rows(string name)
    {
        await using var bench = await StartAsync(Pace.Manual);
        var task = await bench.PublishAsync(bench.File("landing/people.csv"), name == "table" ? bench.Table("ORDERS") : bench.File($"curated/{name}"));
        var runs = await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => bench.Runs.StartAsync(task)));

        await bench.Runs.AdvanceAsync(seconds: 60);

        Assert.Equal("SUCCESS SUCCESS SUCCESS SUCCESS", await bench.Runs.StatusesAsync(runs));
        Assert.Equal(4, (name == "table" ? await bench.RowsAsync("ORDERS") : await bench.CuratedAsync()).Count(letter => letter == '1'));
    }

    [Theory]
    [InlineData("the policy", false)]
    [InlineData("curated/out/late", false)]
    [InlineData("landing/people.csv", true)]
    [InlineData("curated/unrelated", true)]
    public async Task Finished_work_is_committed_only_if_what_it_relied_on_still_holds(string changed, bool holds)
    {
        await using var bench = await StartAsync(Pace.Manual);
        var (cloud, run) = (bench.Runs.Cloud.Cloud, await bench.Runs.StartAsync(await bench.PublishAsync(bench.File("landing/people.csv"), bench.File("curated/out/", Mode("OVERWRITE")))));
        await bench.Runs.AdvanceAsync(seconds: 3);
        var order = new JsonObject { ["scope"] = $"{bench.Runs.WorkspaceId}/{bench.Runs.Application}", ["key"] = run };
        var completion = await cloud.Dispatcher.Handlers.LongWorker(RowRuns.Job).WorkAsync(new Work(cloud.Clients, ""), order, attempt: 1, CancellationToken.None);

        await (changed.Contains('/') ? bench.PutAsync(changed, "id\n") : bench.Runs.Cloud.GrantAsync("allow group team to read buckets in tenancy"));

        Assert.Equal(holds, await cloud.Store.WriteAsync(transaction => completion.Commit(new Work(cloud.Clients, "") { Transaction = transaction })));
        completion.Release!();
        Assert.Equal(holds, (await bench.CuratedAsync()).Contains("out/part.csv=id|1|"));
    }
}
