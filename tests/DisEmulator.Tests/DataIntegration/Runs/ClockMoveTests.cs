using DisEmulator.Tests.Control;
using static DisEmulator.Tests.DataIntegration.Design.Designs;
using static DisEmulator.Tests.DataIntegration.Runs.RestTasks;

namespace DisEmulator.Tests.DataIntegration.Runs;

/// <summary>Runs of task schedules, and runs while the control API moves the clock.</summary>
public class ClockMoveTests
{
    [Fact]
    public async Task A_daily_rest_task_gets_each_answer_at_the_time_of_its_call()
    {
        await using var mock = await MockHost.StartAsync();
        await using var bench = await RunBench.StartAsync(Pace.Manual, options => options with { AllowedHosts = [mock.EndPoint] });
        await ScheduleAsync(bench, await bench.PublishAsync(Rest("JOB", "POST", mock.Url).Polling(mock.Url, $"{Status} = 'BUSY'", minutes: 5)), "DAILY");
        for (var day = 0; day < 3; day++)
        {
            mock.Answers((202, "{}"), (200, """{"status": "BUSY"}"""), (200, """{"status": "DONE"}"""));
        }

        await bench.Cloud.Control().AdvanceClockAsync(TimeSpan.FromHours(71));

        Assert.Equal([62_000, 62_000, 62_000], (await bench.RunsAsync()).Select(run => run.Succeeded().Integer("endTimeMillis") - run.Integer("startTimeMillis")));
    }

    [Fact]
    public async Task A_long_move_is_committed_in_parts_and_moves_that_are_asked_for_together_add_up()
    {
        await using var bench = await RunBench.StartAsync(Pace.Manual);
        await ScheduleAsync(bench, await bench.PublishAsync("JOB"), "HOURLY");
        var (start, commits) = (bench.Cloud.Cloud.Clock.GetUtcNow(), 0);
        bench.Cloud.Cloud.Store.Committed += _ => commits++;

        await Task.WhenAll(Enumerable.Range(0, 2).Select(_ => bench.Cloud.Control().AdvanceClockAsync(TimeSpan.FromHours(60))));

        Assert.Equal((start.AddHours(120), 120), (bench.Cloud.Cloud.Clock.GetUtcNow(), (await bench.RunsAsync("limit=1000")).Count));
        Assert.InRange(commits, 4, 100);
    }

    [Fact]
    public async Task A_run_does_not_end_before_it_started_when_the_clock_is_set_back()
    {
        await using var bench = await RunBench.StartAsync();
        bench.Script("'task': 'JOB', 'duration': 'PT1H'");
        var run = await bench.StartAsync(await bench.PublishAsync("JOB"));

        await bench.Cloud.Control().SetClockAsync(DateTimeOffset.UnixEpoch.AddYears(50));
        await bench.TerminateAsync(run);

        Assert.Equal("0", (await bench.GetAsync(run)).Output("SYS.DURATION"));
    }

    [Fact]
    public async Task A_task_schedule_is_run_by_hand_only_with_its_own_task()
    {
        await using var bench = await RunBench.StartAsync();
        var members = $"'taskScheduleKey': '{await ScheduleAsync(bench, await bench.PublishAsync("JOB"), "DAILY")}'";

        (await bench.RunAsync(null, members)).Succeeded();
        (await bench.TryStartAsync(await bench.PublishAsync("OTHER"), members)).IsError(400, "InvalidParameter", "another task");
    }

    /// <summary>Its first turn is half an hour away.</summary>
    private static async Task<string> ScheduleAsync(RunBench bench, string task, string frequency)
    {
        await bench.Cloud.Control().SetClockAsync(new DateTimeOffset(2100, 1, 1, 0, 0, 0, TimeSpan.Zero));
        var schedule = await bench.Admin.CreateAsync(
            "CreateSchedule", Body("WHEN", $"'frequencyDetails': {{'modelType': '{frequency}', 'time': {{'minute': 30}}}}"), bench.Application);
        var members = $"'scheduleRef': {{'key': '{schedule}'}}, 'isEnabled': true, 'isConcurrentAllowed': false, 'registryMetadata': {{'aggregatorKey': '{task}'}}";
        return await bench.Admin.CreateAsync("CreateTaskSchedule", Body("TURNS").Overlay(Json(members)), bench.Application);
    }
}
