using DisEmulator.Tests.Control;

using static DisEmulator.Tests.DataIntegration.Design.Designs;

namespace DisEmulator.Tests.DataIntegration.Runs;

public class TaskRunTests
{
    private static JsonObject Load => Flow("LOAD", "SOURCE TARGET");

    [Fact]
    public async Task A_run_answers_as_not_started_and_is_next_read_as_finished_having_moved_no_rows()
    {
        await using var bench = await RunBench.StartAsync();
        var task = await bench.PublishFlowAsync(Load);
        var created = await bench.TryStartAsync(task, "'key': '1'");

        Assert.Equal((201, "NOT_STARTED", created["opc-request-id"]), (created.Status, created.Json.Text("status"), created.Json.Text("opcRequestId")));
        Assert.Matches(@"^LOAD_\d{13}_\d{8}$", created.Json.Text("name"));
        var run = (await bench.GetAsync(created.Json.Text("keyMap", "1"))).Succeeded();
        Assert.Equal((task, task, "INTEGRATION_TASK"), (run.Text("taskKey"), run.Text("metadata", "aggregatorKey"), run.Text("taskType")));
        Assert.Equal((0, "0", "SUCCESS"), (run.Integer("recordsWritten"), run.Output("SYS.NO_OF_INSERTS"), run.Output("SYS.STATUS")));
        Assert.Equal("", await bench.LogAsync(run));
        Assert.Contains("moves no rows", bench.Cloud.Log);
    }

    [Fact]
    public async Task The_built_in_scenario_has_runs_that_succeeded_in_sales_and_failed_in_payroll()
    {
        await using var cloud = await TestCloud.StartAsync(scenario: null);
        foreach (var (workspace, status) in new[] { ("sales", "SUCCESS"), ("payroll", "ERROR") })
        {
            var admin = cloud.As("admin", workspace);
            var runs = await Task.WhenAll((await admin.ListAsync("ListApplications")).Select(one => admin.ListAsync("ListTaskRuns", [one.Text("key")])));
            Assert.Equal([status], runs.SelectMany(page => page).Select(run => run.Text("status")).Distinct());
        }
    }

    [Fact]
    public async Task Only_a_published_task_runs_and_only_a_finished_run_is_deleted()
    {
        await using var bench = await RunBench.StartAsync();
        (await bench.TryStartAsync(await bench.TaskAsync("DRAFT"))).IsNotFound();
        (await bench.TryStartAsync(null)).IsError(400, "MissingParameter", "aggregatorKey");

        bench.Script("'task': 'LOAD', 'duration': 'PT1H'");
        var run = await bench.StartAsync(await bench.PublishFlowAsync(Load));
        (await bench.Admin.SendAsync("DeleteTaskRun", [bench.Application, run])).IsError(409, "IncorrectState", "RUNNING");
        await bench.AdvanceAsync(seconds: 3600);
        await bench.Admin.OkAsync("DeleteTaskRun", [bench.Application, run]);
        Assert.Empty(await bench.RunsAsync());
        Assert.Empty(await bench.Admin.ListAsync("ListTaskRunLineages", [bench.Application]));
    }

    [Fact]
    public async Task Four_loads_run_at_once_and_the_rest_queue_in_order_while_a_sql_task_never_does()
    {
        await using var bench = await RunBench.StartAsync(Pace.Manual);
        var (load, sql) = (await bench.PublishFlowAsync(Load), await bench.PublishAsync("SQL"));
        bench.Script("'task': 'LOAD', 'duration': 'PT1H'");
        List<string> runs = [];
        foreach (var task in Enumerable.Repeat(load, 7).Append(sql))
        {
            runs.Add(await bench.StartAsync(task));
        }

        Assert.Equal("NOT_STARTED", await bench.StatusesAsync(runs[0]));
        await bench.AdvanceAsync(seconds: 3);
        Assert.Equal("RUNNING RUNNING RUNNING RUNNING QUEUED QUEUED QUEUED RUNNING", await bench.StatusesAsync(runs));
        Assert.Equal("TERMINATING", (await bench.TerminateAsync(runs[0])).Text("status"));
        await bench.TerminateAsync(runs[4]);
        await bench.AdvanceAsync(seconds: 60);
        Assert.Equal("TERMINATED RUNNING RUNNING RUNNING TERMINATED RUNNING QUEUED SUCCESS", await bench.StatusesAsync(runs));
        await bench.AdvanceAsync(seconds: 7200);
        Assert.Equal("TERMINATED SUCCESS SUCCESS SUCCESS TERMINATED SUCCESS SUCCESS SUCCESS", await bench.StatusesAsync(runs));
        Assert.Equal("3600000", (await bench.GetAsync(runs[6])).Output("SYS.DURATION"));
        Assert.Equal("SUCCESS", (await bench.TerminateAsync(runs[1])).Text("status"));
        Assert.Contains("The run is TERMINATED.", await bench.LogAsync(await bench.GetAsync(runs[0])));
    }

    [Fact]
    public async Task A_task_that_may_not_run_twice_at_once_refuses_a_second_run_until_the_first_ends()
    {
        await using var bench = await RunBench.StartAsync(Pace.Manual);
        var task = await bench.PublishAsync("ALONE", RunBench.Sql + ", 'isConcurrentAllowed': false");
        await bench.StartAsync(task);

        (await bench.TryStartAsync(task)).IsError(409, "Conflict", "isConcurrentAllowed");
        await bench.AdvanceAsync(seconds: 60);
        await bench.StartAsync(task);
    }

    [Fact]
    public async Task A_value_of_the_run_beats_the_tasks_which_beats_the_flows_default_and_a_rerun_inherits_it()
    {
        await using var bench = await RunBench.StartAsync();
        var flow = Load;
        flow["parameters"] = "ABC".Select(name => Json($"'modelType': 'PARAMETER', 'name': '{name}', 'defaultValue': 'flow'")).ToJsonArray();
        var task = await bench.PublishFlowAsync(flow, "'configProviderDelegate': {'bindings': {'B': {'simpleValue': 'task'}, 'C': {'simpleValue': 'task'}}}");
        var first = await bench.StartAsync(task, "'configProvider': {'bindings': {'C': {'simpleValue': 'run'}}}");
        await bench.StartAsync(null, $"'refTaskRunId': '{first}', 'reRunType': 'BEGINNING', 'configProvider': {{'bindings': {{'A': {{'simpleValue': 7}}}}}}");

        var runs = await bench.RunsAsync("sortOrder=ASC");
        Assert.Equal(["flow task run", "7 task run"], runs.Select(run => $"{run.Input("A")} {run.Input("B")} {run.Input("C")}"));
        Assert.Equal((first, first), (runs[0].Input("SYS.TASK_RUN_KEY"), runs[1].Text("refTaskRunId")));
        (await bench.TryStartAsync(task, $"'refTaskRunId': '{Absent}'")).IsError(400, "RelatedResourceNotAuthorizedOrNotFound");
        (await bench.TryStartAsync(await bench.PublishAsync("OTHER"), $"'refTaskRunId': '{first}'")).IsError(400, "InvalidParameter", "another task");
    }

    [Fact]
    public async Task A_password_in_a_binding_is_not_kept()
    {
        await using var bench = await RunBench.StartAsync();
        await bench.StartAsync(
            await bench.PublishAsync("SQL"),
            "'configProvider': {'bindings': {'C': {'rootObjectValue': {'modelType': 'ORACLEDB_CONNECTION', 'password': 'hunter2'}}}}");

        Assert.DoesNotContain(
            bench.Cloud.Cloud.Store.State.Documents, document => $"{document.Read()}{document.ReadHidden()}".Contains("hunter2", StringComparison.Ordinal));
    }

    [Fact]
    public async Task Lists_of_runs_and_lineage_take_every_filter()
    {
        await using var bench = await RunBench.StartAsync(Pace.Manual);
        var (load, sql) = (await bench.PublishFlowAsync(Load), await bench.PublishAsync("SQL"));
        bench.Script("'task': 'LOAD', 'status': 'ERROR', 'times': 1");
        bench.Script("'task': 'LOAD', 'recordsWritten': 12");
        List<string> keys = [];
        foreach (var (task, name) in new[] { (load, "bad"), (load, "good"), (sql, "query") })
        {
            keys.Add(await bench.StartAsync(task, $"'name': '{name}'"));
            await bench.AdvanceAsync(seconds: 60);
        }

        var time = (await bench.GetAsync(keys[1])).Text("metadata", "timeUpdated");
        foreach (var (operation, query, names) in new[]
        {
            ("ListTaskRuns", "", "query good bad"), ("ListTaskRuns", $"key={keys[0]}&key={keys[2]}", "query bad"), ("ListTaskRuns", $"aggregatorKey={load}", "good bad"),
            ("ListTaskRuns", "name=good", "good"), ("ListTaskRuns", "identifier=BAD", "bad"), ("ListTaskRuns", "nameStartsWith=q", "query"),
            ("ListTaskRuns", "nameContains=d&sortBy=DISPLAY_NAME", "bad good"), ("ListTaskRuns", "aggregatorType=SQL_TASK&sortBy=timeUpdated", "query"),
            ("ListTaskRuns", "filter=status eq Failed", "bad"), ("ListTaskRuns", "filter=status eq SUCCESS&filter=taskType ne SQL_TASK", "good"),
            ("ListTaskRuns", "filter=recordsWritten gt 9", "good"), ("ListTaskRunLineages", "filter=taskExecutionStatus eq ERROR", "bad"),
            ("ListTaskRunLineages", $"timeUpdatedGreaterThan={time}", ""), ("ListTaskRunLineages", $"timeUpdatedGreaterThanOrEqualTo={time}", "good"),
            ("ListTaskRunLineages", $"timeUpatedLessThan={time}", "bad"), ("ListDisApplicationTaskRunLineages", $"timeUpatedLessThanOrEqualTo={time}", "good bad"),
        })
        {
            var listed = await bench.Admin.ListAsync(operation, [bench.Application], query);
            Assert.Equal((query, names), (query, string.Join(' ', listed.Select(run => run.Text("name")))));
        }

        Assert.Equal(2, (await bench.Admin.ListAsync("ListTaskRunLineages", [bench.Application]))[0].Objects("flow", "nodes").Count());
        (await bench.Admin.SendAsync("ListTaskRuns", [bench.Application], query: "filter=colour eq red")).IsError(400, "InvalidParameter", "colour");
        (await bench.Admin.SendAsync("ListTaskRuns", [bench.Application], query: "filter=status")).IsError(400, "InvalidParameter", "FIELD eq VALUE");
    }

    [Fact]
    public async Task An_incremental_load_is_given_the_start_of_its_last_successful_run()
    {
        await using var bench = await RunBench.StartAsync(Pace.Manual);
        var flow = Flow("LOAD", "SOURCE FILTER TARGET");
        flow.Operator("FILTER")["filterCondition"] = Json("'exprString': 'CHANGED > ${SYS.LAST_LOAD_DATE}'");
        var task = await bench.PublishFlowAsync(flow);
        Task<JsonNode> StateAsync() => bench.Admin.OkAsync("GetCompositeState", [bench.Application], query: $"aggregatorKey={task}");
        Assert.Empty((await StateAsync())["allStatesMap"]!.AsObject());

        foreach (var status in new[] { "SUCCESS", "ERROR", "ERROR" })
        {
            bench.Script($"'task': 'LOAD', 'status': '{status}', 'times': 1");
            await bench.StartAsync(task);
            await bench.AdvanceAsync(seconds: 60);
        }

        var runs = await bench.RunsAsync("sortOrder=ASC");
        var started = runs[0].Input("SYS.TASK_START_TIME");
        Assert.Equal(["1970-01-01T00:00:00.000Z", started, started], runs.Select(run => run.Input("SYS.LAST_LOAD_DATE")));
        Assert.Equal(started, (await StateAsync()).Text("allStatesMap", "SYS.LAST_LOAD_DATE", "timeValue"));
        (await bench.Admin.SendAsync("GetCompositeState", [bench.Application], query: $"aggregatorKey={Absent}")).IsNotFound();
    }

    [Fact]
    public async Task Running_and_queued_runs_are_picked_up_after_a_restart()
    {
        await using var bench = await RunBench.StartAsync(configure: options => options with { IsInMemory = false });
        var task = await bench.PublishFlowAsync(Load);
        bench.Script("'task': 'LOAD', 'duration': 'PT1H', 'recordsWritten': 3");
        var runs = await Task.WhenAll(Enumerable.Range(0, 5).Select(_ => bench.StartAsync(task)));

        await bench.Cloud.RestartAsync();
        Assert.Single(await bench.RunsAsync("filter=status eq QUEUED"));
        await bench.AdvanceAsync(seconds: 7300);
        Assert.All(await Task.WhenAll(runs.Select(bench.GetAsync)), run => Assert.Equal(3, run.Succeeded().Integer("recordsWritten")));
    }

    [Fact]
    public async Task A_pipeline_that_is_under_way_goes_on_from_a_snapshot()
    {
        await using var bench = await RunBench.StartAsync();
        var task = await bench.PublishPipelineAsync(Running("PIPELINE", await bench.TaskAsync("SQL")));
        Assert.Equal(200, (await bench.Cloud.ControlAsync("POST outcomes", new { task = "SQL", duration = "PT1H", recordsWritten = 3 })).Status);
        var run = await bench.StartAsync(task);
        var snapshot = await bench.Cloud.ControlAsync("GET snapshot");

        await bench.Cloud.ControlAsync("POST reset");
        Assert.Empty(await bench.RunsAsync());
        await bench.Cloud.ControlAsync("PUT snapshot", snapshot.Bytes);
        Assert.Equal("RUNNING", await bench.StatusesAsync(run));
        await bench.AdvanceAsync(seconds: 3600);
        Assert.Equal(3, (await bench.GetAsync(run)).Succeeded().Integer("recordsWritten"));
    }

    [Theory]
    [InlineData("StopWorkspace", "", 0, "ACTIVE", "FAILED", "RUNNING")]
    [InlineData("DeleteWorkspace", "quiesceTimeout=60000", 61, "ACTIVE", "FAILED", "RUNNING")]
    [InlineData("StopWorkspace", "quiesceTimeout=7200000", 3601, "STOPPED", "SUCCEEDED", "SUCCESS")]
    [InlineData("StopWorkspace", "quiesceTimeout=60000&isForceOperation=true", 61, "STOPPED", "SUCCEEDED", "TERMINATED")]
    [InlineData("DeleteWorkspace", "isForceOperation=true", 0, "DELETED", "SUCCEEDED", null)]
    public async Task A_stop_or_a_delete_waits_for_runs_and_then_ends_them_only_if_forced(
        string operation, string query, int seconds, string state, string requestStatus, string? runStatus)
    {
        await using var bench = await RunBench.StartAsync();
        bench.Script("'task': 'SQL', 'duration': 'PT1H'");
        var run = await bench.StartAsync(await bench.PublishAsync("SQL"));
        var request = (await bench.Admin.SendAsync(operation, query: query))["opc-work-request-id"];
        async Task<(string?, string?)> StatesAsync() =>
            ((await bench.Admin.OkAsync("GetWorkspace")).Text("lifecycleState"), (await bench.Admin.OkAsync("GetWorkRequest", [request])).Text("status"));

        Assert.Equal(seconds > 0, (await StatesAsync()).Item2 == "IN_PROGRESS");
        await bench.AdvanceAsync(seconds);
        Assert.Equal((state, requestStatus), await StatesAsync());
        if (state == "STOPPED")
        {
            await bench.Admin.OkAsync("StartWorkspace");
        }

        Assert.Equal(runStatus, (await bench.Admin.SendAsync("GetTaskRun", [bench.Application, run])).Json.Text("status"));
    }

    [Fact]
    public async Task Deleting_an_application_ends_its_runs_so_that_they_hold_nothing_up()
    {
        await using var bench = await RunBench.StartAsync();
        var task = await bench.PublishFlowAsync(Load);
        bench.Script("'task': 'LOAD', 'duration': 'PT1H'");
        await Task.WhenAll(Enumerable.Range(0, 6).Select(_ => bench.StartAsync(task)));

        await bench.Admin.OkAsync("DeleteApplication", [bench.Application]);
        await bench.Admin.OkAsync("StopWorkspace");
        Assert.Equal("STOPPED", (await bench.Admin.OkAsync("GetWorkspace")).Text("lifecycleState"));
    }
}
