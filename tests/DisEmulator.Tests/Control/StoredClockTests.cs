namespace DisEmulator.Tests.Control;

public class StoredClockTests
{
    private static readonly DateTimeOffset _future = new(2100, 1, 1, 0, 0, 0, TimeSpan.Zero);

    [Theory]
    [InlineData(Pace.Manual, Pace.Manual)]
    [InlineData(Pace.Manual, Pace.Instant)]
    [InlineData(Pace.Realistic, Pace.Manual)]
    [InlineData(Pace.Instant, Pace.Instant)]
    public async Task A_moved_clock_goes_on_after_a_restart_until_a_reset(Pace before, Pace after)
    {
        await using var cloud = await StartAsync(before);
        var moved = await cloud.Control().SetClockAsync(_future);

        await cloud.RestartAsync(options => options with { Pace = after });
        Assert.InRange(cloud.Cloud.Clock.GetUtcNow(), moved, moved.AddMinutes(5));

        await cloud.Control().ResetAsync();
        await cloud.RestartAsync();
        Assert.InRange(cloud.Cloud.Clock.GetUtcNow(), DateTimeOffset.UtcNow.AddMinutes(-5), DateTimeOffset.UtcNow);
    }

    [Fact]
    public async Task A_clock_that_stands_does_so_across_restarts_and_catches_up_once_it_runs()
    {
        await using var cloud = await StartAsync(Pace.Manual);
        var start = cloud.Cloud.Clock.GetUtcNow();

        await cloud.RestartAsync();
        Assert.Equal(start, cloud.Cloud.Clock.GetUtcNow());

        await cloud.RestartAsync(options => options with { Pace = Pace.Instant });
        Assert.True(cloud.Cloud.Clock.ShowsRealTime);
    }

    [Fact]
    public async Task The_clock_of_a_loaded_snapshot_outlives_a_restart()
    {
        await using var cloud = await StartAsync(Pace.Manual);
        await cloud.Control().SetClockAsync(_future);
        var snapshot = await cloud.Http.GetByteArrayAsync(new Uri(cloud.Server.Endpoint, "/_emulator/snapshot"));
        await cloud.Control().AdvanceClockAsync(TimeSpan.FromDays(1));

        await cloud.ControlAsync("PUT snapshot", snapshot);
        await cloud.RestartAsync();

        Assert.Equal(_future, cloud.Cloud.Clock.GetUtcNow());
    }

    private static Task<TestCloud> StartAsync(Pace pace) => TestCloud.StartAsync(configure: options => options with { IsInMemory = false, Pace = pace });
}
