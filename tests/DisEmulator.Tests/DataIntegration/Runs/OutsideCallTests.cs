using System.Net;
using DisEmulator.DataIntegration.Runs;
using DisEmulator.Tests.Control;
using static DisEmulator.Tests.DataIntegration.Design.Designs;
using static DisEmulator.Tests.DataIntegration.Runs.RestTasks;

namespace DisEmulator.Tests.DataIntegration.Runs;

/// <summary>REST tasks that use the network. Every address is a mock's or the emulator's own, on loopback.</summary>
public sealed class OutsideCallTests : IAsyncLifetime
{
    private readonly List<DnsEndPoint> _allowed = [];
    private MockHost _mock = null!;
    private RunBench _bench = null!;

    public async ValueTask InitializeAsync()
    {
        _mock = await MockHost.StartAsync();
        _allowed.Add(_mock.EndPoint);
        _bench = await RunBench.StartAsync(configure: options => options with { AllowedHosts = _allowed });
    }

    public async ValueTask DisposeAsync()
    {
        await _bench.DisposeAsync();
        await _mock.DisposeAsync();
    }

    [Fact]
    public async Task A_task_fills_its_placeholders_and_polls_until_its_condition_is_false()
    {
        var task = Rest("JOB", "POST", _mock.Url + "/jobs?for=${WHO}", """{"who": "${WHO}"}""")
            .Polling("${POLL_URL}", $"{Status} == 'BUSY'", minutes: 5)
            .SucceedingIf($"{Status} == '${{WANTED}}'")
            .Overlay(Json($$"""
                'parameters': [{'name': 'WHO', 'defaultValue': 'ada'}, {'name': 'WANTED', 'defaultValue': 'DONE'}, {'name': 'POLL_URL', 'defaultValue': '{{_mock.Url}}/jobs/#{ID}'}]
                """));
        task["executeRestCallConfig"]!["requestHeaders"] = Json("'X-Who': '${WHO}', 'Accept-Encoding': 'gzip'");
        _mock.Answers((202, """{"key": "j1"}"""), (200, """{"status": "BUSY"}"""), (200, """{"status": "DONE"}"""));

        var run = (await RunAsync(task)).Succeeded();
        var first = await _mock.NextAsync();
        Assert.Equal(("""POST /jobs?for=ada {"who": "ada"}""", "ada", "application/json"), (first.Line, first.Headers["x-who"], first.Headers["content-type"]));
        Assert.DoesNotContain("authorization", first.Headers);
        Assert.DoesNotContain("accept-encoding", first.Headers);
        Assert.Equal(("GET /jobs/j1", 1), ((await _mock.NextAsync()).Line, _mock.Unread));
        Assert.Equal(("200", "j1"), (run.Output("SYS.RESPONSE_STATUS"), run.Output("ID")));
    }

    [Theory]
    [InlineData(500, null, "answered 500 boom")]
    [InlineData(200, "SYS.RESPONSE_PAYLOAD != 'boom'", "was not met")]
    [InlineData(200, "xpath(SYS.RESPONSE_PAYLOAD)", "cannot be evaluated: the emulator does not know the function XPATH")]
    [InlineData(404, "SYS.RESPONSE_STATUS = 404", null)]
    [InlineData(300, "json_path(SYS.RESPONSE_HEADERS, '$.Location[0]') = json_path(SYS.RESPONSE_HEADERS, '$.location[0]')", null)]
    public async Task The_success_condition_judges_the_answer(int status, string? condition, string? error)
    {
        _mock.Answers((status, "boom"));
        var task = Rest("CALL", "GET", _mock.Url + "/?key=secret");

        var run = await RunAsync(condition is null ? task : task.SucceedingIf(condition));
        _ = error is null ? run.Succeeded() : run.Failed(error);
        Assert.DoesNotContain("secret", await _bench.LogAsync(run) + _bench.Cloud.Log);
    }

    [Fact]
    public async Task A_host_must_be_allowed_also_after_a_redirect_and_gets_no_credentials_meant_for_another()
    {
        await using var other = await MockHost.StartAsync();
        var flag = $"--allow-host 127.0.0.1:{other.EndPoint.Port}";
        _mock.Answers((307, other.Url + "/moved"), (307, other.Url + "/moved"));
        other.Answers((200, "{}"));

        (await RunAsync(Rest("DIRECT", "GET", other.Url))).Failed(flag);
        (await RunAsync(Rest("REDIRECTED", "GET", _mock.Url).Signed())).Failed(flag);
        Assert.Equal(0, other.Unread);

        _allowed.Add(other.EndPoint);
        (await RunAsync(Rest("ALLOWED", "PUT", _mock.Url, "{}").Signed())).Succeeded();
        var moved = await other.NextAsync();
        Assert.Equal(("PUT /moved {}", false), (moved.Line, moved.Headers.ContainsKey("authorization")));
        Assert.Contains("keyId=\"ST$", (await _mock.NextAsync()).Headers["authorization"]);
    }

    [Fact]
    public async Task A_redirect_cannot_borrow_the_workspace_or_go_on_for_ever()
    {
        await _bench.Cloud.GrantAsync("allow any-user to read object-family in tenancy");
        _mock.Answers([(302, "https://objectstorage.us-ashburn-1.oraclecloud.com/n/acmens/b/landing"), .. Enumerable.Repeat((302, "/again"), 6)]);

        (await RunAsync(Rest("BORROW", "GET", _mock.Url).Signed())).Failed("answered 401");
        (await RunAsync(Rest("CIRCLE", "GET", _mock.Url))).Failed("redirected more than 5 times");
    }

    [Fact]
    public async Task The_control_api_is_out_of_reach_even_if_the_emulators_own_port_is_allowed()
    {
        var own = _bench.Cloud.Server.Endpoint;
        _allowed.Add(new("127.0.0.1", own.Port));
        _mock.Answers((302, $"{own}_emulator/credentials"));
        foreach (var (index, url) in new[] { $"{own}_emulator/credentials", $"{own}n/../%5FEmulator/credentials", _mock.Url }.Index())
        {
            (await RunAsync(Rest($"CALL_{index}", "GET", url))).Failed("may never call /_emulator");
        }

        var mark = (RunOrigin.Header, (await _mock.NextAsync()).Headers[RunOrigin.Header]);
        Assert.Equal(403, (await _bench.Cloud.ControlAsync("GET credentials", null, mark)).Status);
    }

    [Fact]
    public async Task A_header_cannot_be_split_by_a_parameter()
    {
        var task = Rest("CALL", "GET", _mock.Url).Overlay(Json(@"'parameters': [{'name': 'V', 'defaultValue': 'a\r\nX-Other: b'}]"));
        task["executeRestCallConfig"]!["requestHeaders"] = Json("'X-One': '${V}'");

        (await RunAsync(task)).Failed("The header 'X-One' holds a character");
        Assert.Equal(0, _mock.Unread);
    }

    [Fact]
    public async Task A_call_that_waits_holds_up_no_write_and_terminating_drops_it_and_makes_the_cancel_call()
    {
        _mock.Answers((202, """{"key": "j1"}"""));
        var task = Rest("JOB", "POST", _mock.Url).Polling(_mock.Url + "/#{ID}", "true", minutes: 5).Calling("cancel", "DELETE", _mock.Url + "/#{ID}");
        var run = await _bench.StartAsync(await _bench.PublishAsync(task));
        await _mock.NextAsync();
        var poll = await _mock.NextAsync();

        _mock.Answers((409, "too late"));
        await _bench.TerminateAsync(run);
        await poll.Dropped.WaitAsync(TimeSpan.FromSeconds(30));
        var ended = await _bench.EndOfAsync(run);
        Assert.Equal(("DELETE /j1", "TERMINATED"), ((await _mock.NextAsync()).Line, ended.Text("status")));
        Assert.Contains("409 too late", Assert.Single(ended.Texts("terminationErrors")));
    }

    [Fact]
    public async Task A_call_in_flight_is_sent_again_after_a_restart_if_its_host_is_still_allowed()
    {
        await _bench.Cloud.RestartAsync(options => options with { IsInMemory = false });
        var task = await _bench.PublishAsync(Rest("CALL", "GET", _mock.Url));
        var run = await _bench.StartAsync(task);
        await _mock.NextAsync();

        _mock.Answers((200, "{}"));
        await _bench.Cloud.RestartAsync();
        (await _bench.EndOfAsync(run)).Succeeded();
        await _mock.NextAsync();

        run = await _bench.StartAsync(task);
        await _mock.NextAsync();
        await _bench.Cloud.RestartAsync(options => options with { AllowedHosts = [] });
        (await _bench.EndOfAsync(run)).Failed("--allow-host");
    }

    [Theory]
    [InlineData("minute", "timed out after 4 polls")]
    [InlineData("", "timed out after")]
    [InlineData("MINS", "'MINS' is not a unit of time")]
    public async Task Only_a_missing_unit_of_time_is_taken_for_seconds(string unit, string error)
    {
        var task = Rest("JOB", "POST", _mock.Url).Polling(_mock.Url, "true", minutes: 3);
        task.At("pollRestCallConfig", "configValues", "configParamValues", "pollMaxDurationUnit")!["stringValue"] = unit;
        _mock.Answers([.. Enumerable.Repeat((200, "{}"), 5)]);

        (await RunAsync(task)).Failed(error);
    }

    [Fact]
    public async Task A_scripted_task_makes_no_call()
    {
        _bench.Script("'task': 'CALL', 'outputs': {'SYS.RESPONSE_STATUS': 204}");

        Assert.Equal("204", (await RunAsync(Rest("CALL", "GET", _mock.Url))).Succeeded().Output("SYS.RESPONSE_STATUS"));
        Assert.Equal(0, _mock.Unread);
    }

    private async Task<JsonNode> RunAsync(JsonObject task) => await _bench.EndOfAsync(await _bench.StartAsync(await _bench.PublishAsync(task)));
}
