using DisEmulator.Tests.DataIntegration.Runs;

namespace DisEmulator.Tests.Control;

public class OutcomeTests
{
    [Fact]
    public async Task Runs_end_as_scripted_in_turn()
    {
        await using var bench = await RunBench.StartAsync();
        var (task, control) = (await bench.PublishAsync("LOAD"), bench.Cloud.Control());
        await control.AddOutcomeAsync(new() { Task = "LOAD", Status = "ERROR", ErrorMessage = "ORA-01653", Times = 1 });
        await control.AddOutcomeAsync(new()
        {
            Task = "LOAD",
            Duration = TimeSpan.FromHours(2),
            RecordsWritten = 500,
            Outputs = new Dictionary<string, string> { ["BATCH"] = "b-7" },
        });

        (await bench.RunAsync(task)).Failed("ORA-01653");
        var slow = await bench.StartAsync(task);
        await control.AdvanceClockAsync(TimeSpan.FromHours(1));
        Assert.Equal("RUNNING", await bench.StatusesAsync(slow));
        await control.AdvanceClockAsync(TimeSpan.FromHours(1));

        var run = (await bench.GetAsync(slow)).Succeeded();
        Assert.Equal((500, "b-7"), (run.Integer("recordsWritten"), run.Output("BATCH")));
    }

    [Fact]
    public async Task Outcomes_keep_to_their_tenancy_and_go_with_a_reset()
    {
        await using var bench = await RunBench.StartAsync();
        var (task, control) = (await bench.PublishAsync("LOAD"), bench.Cloud.Control());
        var (acme, partner) = (control.ForTenancy("acme"), control.ForTenancy("partner"));
        await partner.AddOutcomeAsync(new() { Task = "LOAD", ErrorMessage = "theirs" });
        await acme.AddOutcomeAsync(new() { Task = "LOAD", ErrorMessage = "ours" });

        (await bench.RunAsync(task)).Failed("ours");
        await acme.ClearOutcomesAsync();
        (await bench.RunAsync(task)).Succeeded();
        Assert.Single((await bench.Cloud.ControlAsync("GET outcomes")).Json.Objects("items"));
        await control.ResetAsync();
        Assert.Empty((await bench.Cloud.ControlAsync("GET outcomes")).Json.Objects("items"));
    }
}
