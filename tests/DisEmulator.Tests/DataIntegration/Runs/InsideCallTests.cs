using DisEmulator.DataIntegration.Runs;
using static DisEmulator.Tests.DataIntegration.Design.Designs;
using static DisEmulator.Tests.DataIntegration.Runs.RestTasks;

namespace DisEmulator.Tests.DataIntegration.Runs;

/// <summary>REST tasks that call the emulated services. No host is allowed, so nothing here can use the network.</summary>
public class InsideCallTests
{
    private const string UseWorkspaces = "allow any-user to use dis-workspaces in compartment dev where request.principal.type = 'disworkspace'";
    private const string Landing = "https://objectstorage.us-ashburn-1.oraclecloud.com/n/acmens/b/landing";

    [Fact]
    public async Task A_call_passes_the_gate_as_the_workspace_or_the_application_and_unsigned_it_gets_401()
    {
        await using var bench = await RunBench.StartAsync();
        JsonObject Listing(string identifier) => Rest(identifier, "GET", Workspace + "/projects?limit=1");
        var (unsigned, workspace) = (await bench.PublishAsync(Listing("UNSIGNED")), await bench.PublishAsync(Listing("WORKSPACE").Signed()));
        var application = await bench.PublishAsync(Listing("APPLICATION").Signed("APPLICATION"));

        var refused = Assert.Single(bench.DecisionsOf((await bench.RunAsync(workspace)).Failed("answered 404")));
        Assert.Equal(("workspace:main", "ListProjects", false), (refused.PrincipalName, refused.Operation!.Name, refused.IsAllowed));
        await bench.Cloud.GrantAsync(UseWorkspaces);
        Assert.Contains("USER_PROJECT", (await bench.RunAsync(workspace)).Succeeded().Output("SYS.RESPONSE_PAYLOAD"));
        Assert.Contains("no authConfig", Assert.Single(bench.DecisionsOf((await bench.RunAsync(unsigned)).Failed("answered 401"))).Failure);
        (await bench.RunAsync(application)).Failed("answered 404");
        await bench.Cloud.GrantAsync(UseWorkspaces.Replace("'disworkspace'", "'disapplication'"));
        (await bench.RunAsync(application)).Succeeded();
    }

    [Fact]
    public async Task A_task_writes_and_reads_objects_and_a_long_answer_is_cut()
    {
        await using var bench = await RunBench.StartAsync();
        await bench.Cloud.GrantAsync("allow dynamic-group workspaces to manage objects in compartment lake");
        var put = await bench.PublishAsync(Rest("PUT", "PUT", Landing + "/o/a b/${NAME}", "${NAME}${HOME}" + new string('x', 600_000)).Signed());
        var get =
            await bench.PublishAsync(Rest("GET", "GET", Landing + "/o/a%20b%2Fé").Signed().SucceedingIf("json_path(SYS.RESPONSE_HEADERS, 'etag[0]') IS NOT NULL"));

        (await bench.RunAsync(put)).Failed("${NAME} names no parameter");
        (await bench.RunAsync(put, "'configProvider': {'bindings': {'NAME': {'simpleValue': 'é'}}}")).Succeeded();
        Assert.Equal("é${HOME}" + new string('x', (512 * 1024) - 9), (await bench.RunAsync(get)).Succeeded().Output("SYS.RESPONSE_PAYLOAD"));
    }

    [Fact]
    public async Task The_older_form_of_a_task_runs_and_a_payload_that_is_a_plain_string_is_sent_empty()
    {
        await using var bench = await RunBench.StartAsync();
        await bench.Cloud.GrantAsync("allow dynamic-group workspaces to manage objects in compartment lake");
        var older = Body("OLDER", $$"""
            'modelType': 'REST_TASK', 'methodType': 'PUT', 'endpoint': {'exprString': '{{Landing}}/o/older'}, 'jsonData': '[1]',
            'authDetails': {'modelType': 'RESOURCE_PRINCIPAL_AUTH_DETAILS'}
            """);
        var plain = Rest("PLAIN", "PUT", Landing + "/o/plain").Signed();
        plain.At("executeRestCallConfig", "configValues", "configParamValues")!["requestPayload"] = Json("'stringValue': '[2]'");

        foreach (var (task, name, content) in new[] { (older, "older", "[1]"), (plain, "plain", "") })
        {
            (await bench.RunAsync(await bench.PublishAsync(task))).Succeeded();
            Assert.Equal(content, (await bench.Admin.SendAsync("GetObject", ["acmens", "landing", name])).Text);
        }

        Assert.Contains("requestPayload is a plain string", bench.Cloud.Log);
    }

    [Fact]
    public async Task A_preauthenticated_url_needs_no_signature_and_its_token_is_not_logged()
    {
        await using var bench = await RunBench.StartAsync();
        var details = new { name = "read", objectName = "people.csv", accessType = "ObjectRead", timeExpires = "2999-01-01T00:00:00Z" };
        var path = (await bench.Admin.OkAsync("CreatePreauthenticatedRequest", ["acmens", "landing"], details)).Text("accessUri")!;
        var task = Rest("GET", "GET", $"https://acmens.objectstorage.us-ashburn-1.oci.customer-oci.com{path}").SucceedingIf("false");

        var run = (await bench.RunAsync(await bench.PublishAsync(task))).Failed("answered 200 id");
        Assert.DoesNotContain(path.Split('/')[2], await bench.LogAsync(run) + bench.Cloud.Log);
    }

    [Fact]
    public async Task A_pipeline_reads_the_answer_of_a_rest_step_into_a_variable_and_keeps_a_state_for_the_step()
    {
        await using var bench = await RunBench.StartAsync();
        await bench.Cloud.GrantAsync(UseWorkspaces);
        var call = await bench.Admin.CreateAsync("CreateTask", Rest("CALL", "GET", Workspace + "?since=${SYS.LAST_LOAD_DATE}").Signed());
        var pipeline = Flow("PIPELINE", "START TASK EXPRESSION END").Overlay(Json("'variables': [{'name': 'SEEN', 'defaultValue': 'saw '}]"));
        pipeline.Operator("TASK")["task"] = Json($"'modelType': 'REST_TASK', 'key': '{call}'");
        pipeline.Operator("EXPRESSION").Overlay(Json("""
            'outputPorts': [{'modelType': 'OUTPUT_PORT', 'fields': [
              {'modelType': 'DERIVED_FIELD', 'name': 'SEEN', 'expr': {'exprString': 'SEEN || json_path(TASK.SYS.RESPONSE_PAYLOAD_JSON, \'displayName\')'}}]}]
            """));

        var run = (await bench.RunAsync(await bench.PublishPipelineAsync(pipeline))).Succeeded();
        Assert.Equal("saw main", run.Output("SEEN"));
        var step = (await bench.Admin.OkAsync("GetRuntimePipeline", [bench.Application, run.Text("key")]))["pipeline"]!.Operator("TASK");
        var state = await bench.Admin.OkAsync("GetCompositeState", [bench.Application], query: $"aggregatorKey={step.Text("key")}");
        Assert.Equal("TASK_OPERATOR", state.Text("compositeStateAggregator"));
    }

    [Theory]
    [InlineData("https://dataintegration.us-ashburn-1.oci.oraclecloud.com/_emulator/credentials", "answered 404")]
    [InlineData("https://identity.us-ashburn-1.oci.oraclecloud.com/n", "answered 501")]
    [InlineData("file:///etc/hostname", "not an http or https URL")]
    [InlineData("", "no requestURL")]
    public async Task A_name_of_the_cloud_reaches_that_service_alone(string url, string error)
    {
        await using var bench = await RunBench.StartAsync();
        (await bench.RunAsync(await bench.PublishAsync(Rest("CALL", "GET", url).Signed()))).Failed(error);
    }

    [Theory]
    [InlineData("'status': 'SUCCESS'", 0, null)]
    [InlineData("'status': 'ERROR'", 0, "was not met")]
    [InlineData("'duration': 'PT90S'", 90, null)]
    [InlineData("'duration': 'PT1H'", 130, "timed out after 3 polls")]
    public async Task A_task_starts_another_and_polls_until_it_ends_or_the_time_is_up(string script, int seconds, string? error)
    {
        await using var bench = await RunBench.StartAsync();
        await bench.Cloud.GrantAsync(UseWorkspaces);
        var pipeline = await bench.PublishPipelineAsync(Running("PIPELINE", await bench.TaskAsync("SQL")));
        bench.Script($"'task': 'SQL', {script}");
        var run = await bench.StartAsync(await bench.PublishAsync(Rest("WAIT", "POST", OwnRuns, Starting(pipeline)).Signed()
            .Polling(OwnRuns + "/#{ID}", $"{Status} != 'SUCCESS' AND {Status} != 'ERROR'", minutes: 2)
            .SucceedingIf($"{Status} == 'SUCCESS'")));

        Assert.Equal(seconds > 0, await bench.StatusesAsync(run) == "RUNNING");
        await bench.AdvanceAsync(seconds);
        _ = error is null ? (await bench.GetAsync(run)).Succeeded() : (await bench.GetAsync(run)).Failed(error);
    }

    [Fact]
    public async Task A_task_follows_a_work_request_without_being_told_how()
    {
        await using var bench = await RunBench.StartAsync(Pace.Manual);
        await bench.Cloud.GrantAsync("allow dynamic-group workspaces to manage dis-family in compartment dev");
        var body = $$"""{"displayName": "new", "compartmentId": "{{bench.Cloud.Id("compartment", "dev")}}"}""";
        var task = Rest("CREATE", "POST", Workspace[..Workspace.LastIndexOf('/')], body).Signed().Overlay(Json("'apiCallMode': 'ASYNC_OCI_WORKREQUEST'"));
        var run = await bench.StartAsync(await bench.PublishAsync(task));

        await bench.AdvanceAsync(seconds: 30);
        Assert.Equal("RUNNING", await bench.StatusesAsync(run));
        await bench.AdvanceAsync(seconds: 60);
        Assert.Contains("CREATE_WORKSPACE", (await bench.GetAsync(run)).Succeeded().Output("SYS.RESPONSE_PAYLOAD"));
    }

    [Fact]
    public async Task A_task_that_starts_itself_and_a_poll_that_never_ends_are_bounded()
    {
        await using var bench = await RunBench.StartAsync();
        await bench.Cloud.GrantAsync(UseWorkspaces);
        await bench.StartAsync(await bench.PublishAsync(Rest("LOOP", "POST", OwnRuns, Starting("${SYS.TASK_KEY}")).Signed()));

        var runs = await bench.RunsAsync();
        Assert.Equal(RunOrigin.MaxCalls + 1, runs.Count);
        (await bench.GetAsync(runs[0].Text("key"))).Failed("Does one start itself?");
        var endless = Rest("ENDLESS", "GET", Workspace).Signed().Polling(OwnRuns + "/${SYS.TASK_RUN_KEY}", "true", minutes: 500_000);
        (await bench.RunAsync(await bench.PublishAsync(endless))).Failed("Polling timed out");
        endless["identifier"] = "ENDLESS_WRITES";
        endless["pollRestCallConfig"]!["methodType"] = "PUT";
        (await bench.RunAsync(await bench.PublishAsync(endless))).Failed("timed out after 1000 polls");
    }

    [Fact]
    public async Task Runs_that_multiply_stop_at_a_limit()
    {
        await using var bench = await RunBench.StartAsync();
        await bench.Cloud.GrantAsync(UseWorkspaces);
        var task = Rest("SPAWN", "POST", OwnRuns, Starting("${SYS.TASK_KEY}")).Signed().Polling(OwnRuns, "true", minutes: 1);
        task["pollRestCallConfig"]!["methodType"] = "POST";
        task.At("pollRestCallConfig", "configValues", "configParamValues")!.AsObject()
            .CopyFrom(task.At("executeRestCallConfig", "configValues", "configParamValues")!.AsObject(), "requestPayload");
        var (key, origin) = (await bench.PublishAsync(task), new RunOrigin(Absent, 0));

        // The chain is already twenty runs short of the limit.
        await bench.Cloud.Cloud.Store.WriteAsync(transaction =>
        {
            var work = new Work(bench.Cloud.Cloud.Clients, "") { Transaction = transaction };
            Enumerable.Range(0, RunOrigin.MaxRuns - 20).ToList().ForEach(_ => origin.Count(work, work.State.Set("workspace").All[0]));
        });
        await bench.Admin.SendAsync("CreateTaskRun", [bench.Application], Starting(key), headers: (RunOrigin.Header, $"{origin}"));

        var runs = await bench.RunsAsync();
        Assert.Equal(Enumerable.Repeat("ERROR", 20), runs.Select(run => run.Text("status")));
        Assert.Contains("has led to 2000 others", bench.Cloud.Log);
    }

    [Fact]
    public async Task A_task_may_terminate_its_own_run()
    {
        await using var bench = await RunBench.StartAsync();
        await bench.Cloud.GrantAsync(UseWorkspaces);
        var task = await bench.PublishAsync(Rest("QUIT", "PUT", OwnRuns + "/${SYS.TASK_RUN_KEY}", """{"status": "TERMINATING"}""").Signed());

        Assert.Equal("TERMINATED", (await bench.RunAsync(task)).Text("status"));
    }
}
