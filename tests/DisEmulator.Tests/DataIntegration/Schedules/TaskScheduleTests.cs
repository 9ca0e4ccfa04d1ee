using DisEmulator.DataIntegration.Schedules;
using DisEmulator.Tests.DataIntegration.Applications;
using static DisEmulator.Tests.DataIntegration.Design.Designs;

namespace DisEmulator.Tests.DataIntegration.Schedules;

/// <summary>Each test starts at midnight UTC, with one published task and a schedule for 09:00 daily.</summary>
public sealed class TaskScheduleTests : IAsyncDisposable
{
    private static readonly DateTimeOffset _midnight = new(2100, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private TestCloud _cloud = null!;
    private string _app = "", _task = "", _schedule = "";

    private TestClient Admin => _cloud.Admin;

    public ValueTask DisposeAsync() => _cloud.DisposeAsync();

    [Fact]
    public async Task Three_days_give_a_daily_schedule_three_runs_each_at_its_own_time()
    {
        await StartAsync();
        var key = await ScheduleAsync("'configProviderDelegate': {'bindings': {'P': {'simpleValue': 'bound'}}}");
        Assert.Equal(Hour(9), (await SummaryAsync()).Integer("nextRunTimeMillis"));

        await PassAsync(72);

        Assert.Equal([9, 33, 57], await HoursAsync());
        var (last, summary) = ((await RunsAsync())[^1], await SummaryAsync());
        var run = await Admin.OkAsync("GetTaskRun", [_app, last.Text("key")]);
        Assert.Equal(("SUCCESS", key, "bound"), (run.Text("status"), run.Text("taskSchedule", "key"), run.Text("configProvider", "bindings", "P", "simpleValue")));
        Assert.Equal((Hour(81), Hour(57), 2), (summary.Integer("nextRunTimeMillis"), summary.Integer("lastRunDetails", "lastRunTimeMillis"), summary.Integer("objectVersion")));
    }

    [Fact]
    public async Task Turns_come_only_between_the_start_and_the_end_and_while_it_is_enabled()
    {
        await StartAsync();
        var key = await ScheduleAsync($"'startTimeMillis': {Hour(33)}, 'endTimeMillis': {Hour(105)}");
        await PassAsync(48);
        await ChangeAsync("TaskSchedule", key, "'isEnabled': false");
        Assert.Empty(await Admin.ListAsync("ListTaskSchedules", [_app], "isEnabled=true"));
        await PassAsync(24);
        await ChangeAsync("TaskSchedule", key, "'isEnabled': true");
        await PassAsync(240);

        Assert.Equal([33, 81, 105], await HoursAsync());
        Assert.Null((await SummaryAsync())["nextRunTimeMillis"]);
    }

    [Fact]
    public async Task A_task_schedule_follows_changes_of_its_schedule_and_goes_with_its_task()
    {
        await StartAsync();
        await ScheduleAsync();
        await ChangeAsync("Schedule", _schedule, "'timezone': 'JST'");
        await PassAsync(25);
        Assert.Equal([0, 24], await HoursAsync());
        Assert.Equal("JST", (await SummaryAsync()).Text("scheduleRef", "timezone"));
        (await Admin.SendAsync("DeleteSchedule", [_app, _schedule])).IsError(409, "Conflict", "NIGHTLY");

        await Admin.PatchAsync(_app, "UNPUBLISH", _task);
        await PassAsync(48);
        Assert.Equal([0, 24], await HoursAsync());
        await Admin.OkAsync("DeleteSchedule", [_app, _schedule]);
    }

    [Fact]
    public async Task A_failed_run_is_retried_after_the_delay_until_one_succeeds_or_the_retries_are_spent()
    {
        await StartAsync();
        await ScheduleAsync("'numberOfRetries': 2, 'retryDelay': 1.5, 'retryDelayUnit': 'HOURS'");
        Script("'status': 'ERROR', 'times': 4");
        await PassAsync(48);

        Assert.Equal([9, 10, 12, 33, 34], await HoursAsync());
        var runs = await Task.WhenAll((await RunsAsync()).Select(run => Admin.OkAsync("GetTaskRun", [_app, run.Text("key")])));
        Assert.Equal(["0 ERROR", "1 ERROR", "2 ERROR", "0 ERROR", "1 SUCCESS"], runs.Select(run => $"{run["retryAttempt"]} {run["status"]}"));
    }

    [Theory]
    [InlineData("true", new[] { 9, 33, 57 })]
    [InlineData("false", new[] { 9, 57 })]
    public async Task A_turn_is_skipped_while_the_last_run_goes_on_unless_concurrency_is_allowed(string isAllowed, int[] hours)
    {
        await StartAsync();
        await ScheduleAsync($"'isConcurrentAllowed': {isAllowed}");
        Script("'status': 'SUCCESS', 'duration': 'PT30H', 'times': 1");
        await PassAsync(10);
        var unpublish = await Admin.PatchAsync(_app, "UNPUBLISH", _task);
        await PassAsync(60);

        Assert.Equal(hours, await HoursAsync());
        Assert.Contains("is running", (await Admin.OkAsync("GetPatch", [_app, unpublish.Text("key")])).Text("errorMessages", _task));
    }

    [Theory]
    [InlineData("false", new[] { 57 })]
    [InlineData("true", new[] { 48, 48, 57 })]
    public async Task Only_a_backfill_makes_up_for_the_turns_of_a_stopped_workspace(string isBackfill, int[] hours)
    {
        await StartAsync(isInMemory: false);
        await ScheduleAsync($"'isBackfillEnabled': {isBackfill}");
        await Admin.OkAsync("StopWorkspace");
        await PassAsync(48);
        await _cloud.RestartAsync();
        await Admin.OkAsync("StartWorkspace");
        await PassAsync(24);
        Assert.Equal(hours, await HoursAsync());
    }

    [Fact]
    public async Task A_backfill_from_a_past_start_without_concurrency_runs_its_turns_one_after_another()
    {
        await StartAsync();
        Script("'status': 'SUCCESS', 'duration': 'PT1H'");
        await ScheduleAsync($"'isBackfillEnabled': true, 'isConcurrentAllowed': false, 'startTimeMillis': {Hour(-72)}");
        await PassAsync(24);
        Assert.Equal([0, 1, 2, 9], await HoursAsync());
    }

    [Fact]
    public async Task A_century_gives_a_bounded_number_of_runs_and_the_schedule_goes_on()
    {
        await StartAsync();
        await ScheduleAsync($"'endTimeMillis': {Hour(24 * 50_000)}");
        await PassAsync(24 * 36_500);

        Assert.Equal(Turns.MostCaughtUp, (await RunsAsync()).Count);
        Assert.Contains($"caught up on {Turns.MostCaughtUp} occurrences", _cloud.Log);
        Assert.Equal(Hour((24 * 36_500) + 9), (await SummaryAsync()).Integer("nextRunTimeMillis"));
    }

    [Fact]
    public async Task What_is_sent_reads_back_and_the_rest_has_the_clouds_defaults()
    {
        await StartAsync();
        var bare = await Admin.OkAsync("CreateTaskSchedule", [_app], Body("BARE", $"'scheduleRef': {{'key': '{_schedule}'}}", _task));
        Assert.Equal((false, 2, "DAILY"), (bare.Flag("isEnabled"), bare.Integer("objectVersion"), bare.Text("scheduleRef", "frequencyDetails", "frequency")));
        Assert.Equal((Hour(0), Hour(24 * 90)), (bare.Integer("startTimeMillis"), bare.Integer("endTimeMillis")));

        const string Settings = "'authMode': 'RESOURCE_PRINCIPAL', 'expectedDuration': 1, 'retryDelay': 1, 'retryDelayUnit': 'MINUTES', 'numberOfRetries': 3, 'isBackfillEnabled': true";
        await ChangeAsync("TaskSchedule", bare.Text("key")!, Settings);
        var summary = await SummaryAsync();
        Assert.All(Json(Settings), sent => Assert.True(JsonNode.DeepEquals(sent.Value, summary[sent.Key]), sent.Key));
        Assert.Equal((3, _task), (summary.Integer("objectVersion"), summary.Text("metadata", "aggregatorKey")));
    }

    [Fact]
    public async Task Bad_settings_are_refused_by_name()
    {
        await StartAsync();
        foreach (var bad in (string[])["'numberOfRetries': -1", "'retryDelay': 1e300", "'startTimeMillis': -1", "'endTimeMillis': 1, 'startTimeMillis': 2"])
        {
            (await Admin.SendAsync("CreateTaskSchedule", [_app], Body("BAD", $"'scheduleRef': {{'key': '{_schedule}'}}, {bad}", _task))).IsError(400, "InvalidParameter", bad.Split('\'')[1]);
        }

        foreach (var (bad, member) in new[] { ("'DAILY', 'interval': 0", "interval"), ("'DAILY', 'time': {'hour': 24}", "time.hour"), ("'MONTHLY', 'days': [32]", "days") })
        {
            (await Admin.SendAsync("CreateSchedule", [_app], Body("BAD", $"'frequencyDetails': {{'modelType': {bad}}}"))).IsError(400, "InvalidParameter", $"frequencyDetails.{member}");
        }

        (await Admin.SendAsync("CreateTaskSchedule", [_app], Body("BAD", parent: _task))).IsError(400, "MissingParameter", "scheduleRef");
    }

    private static long Hour(int hour) => _midnight.AddHours(hour).ToUnixTimeMilliseconds();

    private async Task StartAsync(bool isInMemory = true)
    {
        _cloud = await TestCloud.StartAsync(configure: options => options with { Pace = Pace.Manual, IsInMemory = isInMemory });
        (_app, _task) = (await Admin.NewApplicationAsync("APP"), await Admin.NewSqlTaskAsync("LOAD", "'parameters': [{'modelType': 'PARAMETER', 'name': 'P'}]"));
        await Admin.PatchAsync(_app, "PUBLISH", _task);
        await _cloud.AdvanceAsync(_midnight - _cloud.Cloud.Clock.GetUtcNow());
        _schedule = await Admin.CreateAsync("CreateSchedule", Body("NINE", "'frequencyDetails': {'modelType': 'DAILY', 'time': {'hour': 9}}"), _app);
    }

    private Task<string> ScheduleAsync(string members = "") =>
        Admin.CreateAsync("CreateTaskSchedule", Body("NIGHTLY", $"'isEnabled': true, 'scheduleRef': {{'key': '{_schedule}'}}", _task).Overlay(Json(members)), _app);

    private async Task ChangeAsync(string kind, string key, string members) =>
        await Admin.OkAsync($"Update{kind}", [_app, key], Change(await Admin.OkAsync($"Get{kind}", [_app, key]), members));

    private void Script(string members) => _cloud.Cloud.Outcomes.Add(Json($"'task': 'LOAD', {members}"));

    private Task PassAsync(int hours) => _cloud.AdvanceAsync(TimeSpan.FromHours(hours));

    private async Task<JsonObject> SummaryAsync() => Assert.Single(await Admin.ListAsync("ListTaskSchedules", [_app]));

    private Task<List<JsonObject>> RunsAsync() => Admin.ListAsync("ListTaskRuns", [_app], "sortOrder=ASC&limit=1000");

    /// <summary>The hour since midnight in which each run started.</summary>
    private async Task<List<int>> HoursAsync() => [.. (await RunsAsync()).Select(run => (int)((run.Integer("startTimeMillis")!.Value - Hour(0)) / 3_600_000))];
}
