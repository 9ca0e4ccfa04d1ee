using DisEmulator.DataIntegration.Runs;
using static DisEmulator.Tests.DataIntegration.Design.Designs;

namespace DisEmulator.Tests.DataIntegration.Runs;

public class OutcomeTests
{
    [Fact]
    public async Task Scripts_apply_in_turn_each_as_often_as_it_says_and_the_last_until_it_is_cleared()
    {
        await using var bench = await RunBench.StartAsync();
        var task = await bench.PublishAsync("SQL");
        bench.Script("'task': 'SQL', 'status': 'ERROR', 'errorMessage': 'ORA-00942', 'times': 2");
        bench.Script("'task': 'SQL', 'recordsWritten': 42, 'outputs': {'TOTAL': 7}");

        Assert.Contains("ORA-00942", await bench.LogAsync((await bench.RunAsync(task)).Failed("ORA-00942")));
        (await bench.RunAsync(task)).Failed("ORA-00942");
        var run = (await bench.RunAsync(task)).Succeeded();
        Assert.Equal((42, "7"), (run.Integer("recordsWritten"), run.Output("TOTAL")));
        Assert.Equal(1, bench.Cloud.Cloud.Outcomes.Clear());
        Assert.Equal(0, (await bench.RunAsync(task)).Integer("recordsWritten"));
    }

    [Fact]
    public void A_script_for_some_tenancies_is_neither_used_nor_seen_by_others()
    {
        var outcomes = new Outcomes();
        HashSet<string> mine = ["a"], theirs = ["b"];
        outcomes.Add(Json("'task': 'T', 'duration': 'PT90S'"), mine);

        Assert.Null(outcomes.Take("b", "T"));
        Assert.Equal((0, 0), (outcomes.List(theirs).Count, outcomes.Clear(theirs)));
        Assert.Equal("PT1M30S", Assert.Single(outcomes.List(mine)).Text("duration"));
        Assert.Equal("SUCCESS", outcomes.Take("a", "T").Text("status"));
    }

    [Theory]
    [InlineData("'status': 'ERROR'", "task is required")]
    [InlineData("'task': 'T', 'status': 'RUNNING'", "status must be")]
    [InlineData("'task': 'T', 'status': 'SUCCESS', 'errorMessage': 'no'", "no errorMessage")]
    [InlineData("'task': 'T', 'times': 0", "times must be")]
    [InlineData("'task': 'T', 'duration': '5 minutes'", "duration must be")]
    [InlineData("'task': 'T', 'recordsWritten': -1", "recordsWritten must be")]
    [InlineData("'task': 'T', 'outputs': []", "outputs must be")]
    [InlineData("'task': 'T', 'records': 1", "no member 'records'")]
    public void A_faulty_script_is_refused_and_not_kept(string members, string message)
    {
        var outcomes = new Outcomes();
        Assert.Contains(message, Assert.Throws<ServiceException>(() => outcomes.Add(Json(members))).Message);
        Assert.Empty(outcomes.List());
    }
}
