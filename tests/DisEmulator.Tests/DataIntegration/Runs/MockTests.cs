using DisEmulator.DataIntegration.Runs.Rest.Mocks;
using DisEmulator.Tests.Forwarding;
using static DisEmulator.Tests.DataIntegration.Runs.RestTasks;

namespace DisEmulator.Tests.DataIntegration.Runs;

public sealed class MockTests : IAsyncLifetime
{
    private const string Jobs = "https://batch.${SYS.REGION}.oci.oraclecloud.com/20240101/jobs";
    private const string Host = "batch.*.oci.oraclecloud.com";

    private RunBench _bench = null!;

    private ControlClient Control => new(_bench.Cloud.Server.Endpoint);

    public async ValueTask InitializeAsync() => _bench = await RunBench.StartAsync(configure: options => options with { IsInMemory = false });

    public ValueTask DisposeAsync() => _bench.DisposeAsync();

    [Fact]
    public async Task A_task_polls_through_the_replies_and_its_requests_can_be_read_back()
    {
        await Control.AddMockAsync(new() { Method = "post", Host = Host, Path = "/20240101/jobs/", Replies = [new() { Body = """{"key": "é😀"}""" }] });
        await Control.AddMockAsync(new()
        {
            Host = Host,
            Path = "/20240101/jobs/*",
            Replies = [new() { Body = """{"status": "BUSY"}""", Times = 2 }, new() { Body = """{"status": "DONE"}""" }],
        });
        var task = await _bench.PublishAsync(
            Rest("JOB", "POST", Jobs, """{"in": "${SYS.REGION}"}""").Signed().Polling(Jobs + "/#{ID}", $"{Status} = 'BUSY'", 60).SucceedingIf($"{Status} = 'DONE'"));

        var (first, second) = ((await _bench.RunAsync(task)).Succeeded(), (await _bench.RunAsync(task)).Succeeded());

        var sent = await Control.GetMockedRequestsAsync(runKey: first.Text("key"));
        Assert.Equal(["execute", "poll", "poll", "poll"], sent.Select(request => request.Phase));
        Assert.Equal(("JOB", """{"in": "us-ashburn-1"}""", "WORKSPACE", 200), (sent[0].Task, sent[0].Body, sent[0].SignedAs, sent[0].Status));
        Assert.Equal("GET https://batch.us-ashburn-1.oci.oraclecloud.com/20240101/jobs/%C3%A9%F0%9F%98%80", sent[1].ToString());
        Assert.Equal(2, (await Control.GetMockedRequestsAsync(runKey: second.Text("key"))).Count);
        Assert.Equal(6, _bench.Cloud.Log.Split("A mock answers").Length - 1);
    }

    [Fact]
    public async Task A_mock_keeps_to_its_tenancy_and_the_newest_of_the_nearest_answers()
    {
        var (task, acme, partner) = (await PublishAsync(), Control.ForTenancy("acme"), Control.ForTenancy("partner"));
        await partner.AddMockAsync(Answering("partner"));
        (await _bench.RunAsync(task)).Failed("no mock matches the call. Add a mock, or start the emulator with --upstream URL.");

        await acme.AddMockAsync(Answering("older"));
        await acme.AddMockAsync(Answering("newer"));
        await Control.AddMockAsync(Answering("everyone"));
        await partner.ClearMocksAsync();
        Assert.Equal("newer", await PayloadAsync(task));
        Assert.Equal((1, 0), ((await acme.GetMockedRequestsAsync()).Count, (await partner.GetMockedRequestsAsync()).Count));

        await acme.ClearMocksAsync();
        Assert.Empty(await Control.GetMockedRequestsAsync());
        await _bench.Cloud.RestartAsync();
        Assert.Equal("everyone", await PayloadAsync(task));
    }

    [Theory]
    [InlineData(null)]
    [InlineData("acme")]
    public async Task A_scenarios_mocks_yield_to_a_tests_and_start_again_at_a_reset(string? tenancy)
    {
        const string Scenario = """
            tenancies:
              - name: acme
                users: [{name: admin, groups: [Administrators]}]
                workspaces: [{name: main}]
                mocks:
                  - {host: "*", query: {never: "*"}, replies: [{status: 500}]}
                  - {host: "*", replies: [{body: {n: 1, on: no, id: "7", ok: true, none: ~}}, {body: second}]}
            """;
        await _bench.DisposeAsync();
        var cloud = await TestCloud.StartAsync(Scenario);
        _bench = new RunBench(cloud, (await cloud.Admin.ListAsync("ListApplications")).Single().Text("key")!);
        var (task, control) = (await PublishAsync(), tenancy is null ? Control : Control.ForTenancy(tenancy));
        const string First = """{"n":1,"on":"no","id":"7","ok":true,"none":null}""";

        Assert.Equal((First, "second"), (await PayloadAsync(task), await PayloadAsync(task)));
        await control.ClearMocksAsync();
        Assert.Equal(First, await PayloadAsync(task));
        await control.AddMockAsync(Answering("added"));
        Assert.Equal("added", await PayloadAsync(task));

        await control.ResetAsync();
        Assert.Empty(await control.GetMockedRequestsAsync());
        Assert.Equal(First, await PayloadAsync(await PublishAsync()));
    }

    [Fact]
    public async Task A_mock_passes_nothing_that_the_cloud_would_refuse()
    {
        await Control.AddMockAsync(new() { Host = "*", Replies = [new()] });

        (await _bench.RunAsync(await _bench.PublishAsync(Rest("UNSIGNED", "GET", Jobs)))).Failed("answered 401");
        (await _bench.RunAsync(await _bench.PublishAsync(Rest("SERVED", "GET", Workspace).Signed()))).Failed("answered 404");
        (await _bench.RunAsync(await _bench.PublishAsync(Rest("OPEN", "GET", "https://hooks.example/20240101")))).Succeeded();

        Assert.Contains("is passed over, since the emulator serves that call itself", _bench.Cloud.Log);
    }

    [Fact]
    public async Task A_header_can_be_required_although_it_reads_back_masked_and_a_connection_can_be_dropped()
    {
        var task = Rest("HOOK", "POST", "https://me:hunter2@hooks.example:8443/x?api_key=hunter2&a=b", """{"password": "hunter2"}""");
        task["executeRestCallConfig"]!["requestHeaders"] = new JsonObject { ["Authorization"] = "Bearer hunter2" };
        RestMock Wanting(string token, MockReply reply) =>
            new() { Host = "hooks.example:8443", Headers = new Dictionary<string, string> { ["authorization"] = $"Bearer {token}" }, Replies = [reply] };
        await Control.AddMockAsync(Wanting("hunter2", new() { Drop = true }));
        await Control.AddMockAsync(Wanting("other", new()));

        (await _bench.RunAsync(await _bench.PublishAsync(task))).Failed("a mock dropped the connection");

        var sent = Assert.Single(await Control.GetMockedRequestsAsync(task: "hook"));
        Assert.Equal(("https://hooks.example:8443/x?api_key=***&a=b", "***", null), (sent.Url, sent.Headers["authorization"], sent.Status));
        Assert.DoesNotContain("hunter2", sent.Body + _bench.Cloud.Log + await _bench.Cloud.Http.GetStringAsync(new Uri(_bench.Cloud.Server.Endpoint, "/_emulator/mocks")));
    }

    [Theory]
    [InlineData("""{"db": {"adminPassword" : "a\"b", "secretId": "ocid1"}, "pin_token": 12""", """{"db": {"adminPassword" : "***", "secretId": "ocid1"}, "pin_token": "***" """)]
    [InlineData("grant_type=password&client_secret=a%20b&scope=all", "grant_type=password&client_secret=***&scope=all")]
    [InlineData("""{"args": ["--password=x", "https://h/?sig=y"], "key": "k"}""", """{"args": ["--password=***", "https://h/?sig=***"], "key": "k"}""")]
    public void Secrets_in_a_body_are_masked_by_their_names(string body, string masked) => Assert.Equal(masked.TrimEnd(), Secrets.MaskBody(body));

    [Theory]
    [InlineData("{host: 'https://a.example', replies: [{}]}", "without a scheme")]
    [InlineData("{host: a, path: '/x?y=1', replies: [{}]}", "put parameters in `query`")]
    [InlineData("{host: a, method: FETCH, replies: [{}]}", "must be one of GET")]
    [InlineData("{host: a, replies: []}", "at least one reply")]
    [InlineData("{host: a, replies: [{staus: 200}]}", "`status`")]
    [InlineData("{host: a, replies: [{status: 99}]}", "from 200 to 599")]
    [InlineData("{host: a, replies: [{drop: true, status: 500}]}", "drops the connection")]
    [InlineData("", "must be a map")]
    public async Task A_mistake_in_a_mock_is_named(string mock, string cause)
    {
        using var response = await _bench.Cloud.Http.PostAsync(new Uri(_bench.Cloud.Server.Endpoint, "/_emulator/mocks"), new StringContent(mock));

        (await Answer.ReadAsync(response)).IsError(400, "InvalidParameter", cause);
    }

    [Theory]
    [InlineData("notification.us-ashburn-1.oci.oraclecloud.com", "/20181201/topics/t%2F1/messages?a=%20")]
    [InlineData("identity.us-ashburn-1.oraclecloud.com", "/20160918/identityProviders")]
    public async Task Without_a_mock_a_call_that_the_emulator_lacks_goes_to_the_upstream_as_signed(string host, string target)
    {
        using var upstream = new MockUpstream("HTTP/1.1 200 OK\r\nConnection: close\r\nContent-Length: 2\r\n\r\n{}");
        await _bench.Cloud.RestartAsync(options => options with { Upstream = upstream.Address });

        (await _bench.EndOfAsync(await _bench.StartAsync(await _bench.PublishAsync(Rest("TELL", "POST", $"https://{host}{target}", "{}").Signed())))).Succeeded();
        (await _bench.RunAsync(await _bench.PublishAsync(Rest("ELSEWHERE", "GET", "https://oraclecloud.com.example/")))).Failed("--allow-host");

        var (head, body) = Assert.Single(upstream.Requests);
        Assert.Equal(($"POST {target} HTTP/1.1", "{}"), (head[0], body));
        Assert.Contains($"Host: {host}", head);
        Assert.Contains(head, line => line.Contains("keyId=\"ST$", StringComparison.Ordinal));
    }

    private static RestMock Answering(string body) => new() { Host = Host, Replies = [new() { Body = body }] };

    private Task<string> PublishAsync() => _bench.PublishAsync(Rest("ASK", "GET", Jobs).Signed());

    private async Task<string?> PayloadAsync(string task) => (await _bench.RunAsync(task)).Succeeded().Output("SYS.RESPONSE_PAYLOAD");
}
