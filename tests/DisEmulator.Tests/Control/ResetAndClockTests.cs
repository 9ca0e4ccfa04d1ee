using DisEmulator.Timing;

namespace DisEmulator.Tests.Control;

public class ResetAndClockTests
{
    [Fact]
    public async Task Reset_brings_back_the_scenario_with_its_keys_and_that_outlives_a_restart()
    {
        await using var cloud = await TestCloud.StartAsync(configure: options => options with { IsInMemory = false, Pace = Pace.Manual });
        var (control, start, config) = (cloud.Control(), cloud.Cloud.Clock.GetUtcNow(), await File.ReadAllTextAsync(cloud.Cloud.Data.ConfigFile));
        var workspace = await cloud.Admin.SendAsync("GetWorkspace");
        await cloud.Admin.MakeProjectAsync("GONE");
        await cloud.Admin.OkAsync("StopWorkspace");
        await control.AddTenancyAsync("name: extra");
        await control.AdvanceClockAsync(TimeSpan.FromDays(3));
        await control.AddFaultAsync(new() { Status = 500 });

        await control.ResetAsync();

        Assert.Equal((start, config), (cloud.Cloud.Clock.GetUtcNow(), await File.ReadAllTextAsync(cloud.Cloud.Data.ConfigFile)));
        Assert.Single(Directory.GetFiles(Path.GetDirectoryName(cloud.Cloud.Data.ConfigFile)!, "*.pem"));
        Assert.Empty(await control.GetDecisionsAsync());
        Assert.Empty(await control.SuggestAsync("admin"));
        Assert.Equal(workspace.Text, (await cloud.Admin.SendAsync("GetWorkspace")).Text);
        await cloud.RestartAsync();
        Assert.Equal(0, await cloud.Admin.CountProjectsAsync("GONE"));
    }

    [Fact]
    public async Task Moving_the_clock_returns_once_what_fell_due_has_happened()
    {
        await using var cloud = await TestCloud.StartAsync(configure: options => options with { Pace = Pace.Manual });
        var start = cloud.Cloud.Clock.GetUtcNow();
        await cloud.Admin.OkAsync("StopWorkspace");

        Assert.Equal(start.AddMilliseconds(1), await cloud.Control().AdvanceClockAsync(TimeSpan.FromMilliseconds(1)));
        Assert.Equal("STOPPING", (await cloud.Admin.OkAsync("GetWorkspace")).Text("lifecycleState"));
        await cloud.ControlAsync("POST clock", new { advance = "PT30M" });
        Assert.Equal("STOPPED", (await cloud.Admin.OkAsync("GetWorkspace")).Text("lifecycleState"));
    }

    [Fact]
    public async Task Conditions_on_time_follow_the_clock_both_ways()
    {
        await using var cloud = await TestCloud.StartAsync();
        await cloud.GrantAsync("allow group team to read dis-workspaces in tenancy where request.utc-timestamp before '2020-01-01T00:00:00Z'");

        await cloud.Control().SetClockAsync(new DateTimeOffset(2020, 1, 1, 1, 0, 0, TimeSpan.FromHours(2)));
        await cloud.As("dana").OkAsync("GetWorkspace");
        await cloud.Control().AdvanceClockAsync(TimeSpan.FromHours(1));

        (await cloud.As("dana").SendAsync("GetWorkspace")).IsNotFound();
    }

    [Theory]
    [InlineData("PT30M", 1_800_000L)]
    [InlineData("P1W2DT3H4M5.5S", 788_645_500L)]
    [InlineData("PT0S", 0L)]
    [InlineData("P", null)]
    [InlineData("P1DT", null)]
    [InlineData("P1Y", null)]
    [InlineData("PT1S\n", null)]
    public void Durations_have_a_fixed_length(string text, long? milliseconds) => Assert.Equal(milliseconds, (long?)IsoDuration.Parse(text)?.TotalMilliseconds);
}
