using DisEmulator.Tests.DataIntegration.Design;
using DisEmulator.Tests.DataIntegration.Runs;
using DisEmulator.Tests.Training;

namespace DisEmulator.Tests.Control;

/// <summary>Each fix is saved through the API, and the real thing is then done again.</summary>
public sealed class WholeFixTests
{
    private const string Buckets = TestCloud.Small + """

            buckets: [{name: from, compartment: dev, objects: {a.csv: "id\n"}}, {name: to, compartment: prod}]
        """;

    [Theory]
    [InlineData("curated/out/", "OVERWRITE")]
    [InlineData("curated/out/", "APPEND")]
    [InlineData("curated/out.csv", "APPEND")]
    public async Task One_policy_mends_a_run_and_those_after_it(string target, string mode)
    {
        await using var bench = await RowBench.StartAsync();
        var (cloud, task) = (bench.Runs.Cloud, await bench.PublishAsync(bench.File("landing/days/"), bench.File(target, RowBench.Mode(mode))));
        await cloud.GrantAsync();
        var run = (await bench.RunAsync(task)).Failed("BucketNotFound");
        var before = cloud.Cloud.Store.State;

        var info = await bench.Control.GetRunAsync(run.Text("key")!);

        Assert.Same(before, cloud.Cloud.Store.State);
        Assert.Equal(("workspace:main", "BUCKET_READ", "lake"), Assert.Single(info.Refusals) is var first ? (first.Principal, first.Permission, first.Compartment) : default);
        Assert.Equal(info.Fix!.Statements, (await bench.Control.GetFixAsync())!.Statements);
        Assert.Equal(2, info.Fix.Statements.Count);
        Assert.Contains("{BUCKET_READ, OBJECT_INSPECT, OBJECT_READ} in compartment lake", info.Fix.Statements[0]);
        await ApplyAsync(cloud, info.Fix);
        (await bench.RunAsync(task)).Succeeded();
        (await bench.RunAsync(task)).Succeeded();
        Assert.Null((await bench.Control.GetRunAsync(run.Text("key")!)).Fix);
    }

    [Fact]
    public async Task A_pipeline_is_mended_for_a_step_that_reads_what_an_earlier_one_would_write()
    {
        await using var bench = await RowBench.StartAsync();
        var pipeline = Designs.Flow("BOTH", "START ONE TWO END");
        foreach (var (step, from, to) in new[] { ("ONE", "landing/people.csv", "curated/mid/"), ("TWO", "curated/mid/", "landing/out.csv") })
        {
            var key = await bench.PublishAsync(bench.File(from), bench.File(to));
            pipeline.Operator(step).Overlay(Designs.Json($"'modelType': 'TASK_OPERATOR', 'task': {{'modelType': 'INTEGRATION_TASK', 'key': '{key}'}}"));
        }

        var task = await bench.Runs.PublishPipelineAsync(pipeline);
        await bench.Runs.Cloud.GrantAsync();

        var info = await bench.Control.GetRunAsync((await bench.RunAsync(task)).Text("key")!);

        Assert.Single(info.Refusals);
        await ApplyAsync(bench.Runs.Cloud, info.Fix!);
        (await bench.RunAsync(task)).Succeeded();
    }

    [Fact]
    public async Task A_caller_who_may_not_start_a_run_is_also_told_what_the_workspace_will_lack()
    {
        await using var bench = await RowBench.StartAsync();
        var (cloud, task) = (bench.Runs.Cloud, await bench.PublishAsync(bench.File("landing/people.csv"), bench.File("curated/out.csv")));
        await cloud.GrantAsync();
        (await bench.Runs.TryStartAsync(task, client: cloud.As("dana"))).IsNotFound();

        var fix = (await bench.Control.GetFixAsync())!;

        Assert.Equal(["dana", "workspace:main"], fix.Needs.Select(need => need.Principal).Distinct());
        await ApplyAsync(cloud, fix);
        (await bench.Runs.EndOfAsync((await bench.Runs.TryStartAsync(task, client: cloud.As("dana"))).Json.Text("key")!)).Succeeded();
    }

    [Fact]
    public async Task A_refusal_outlives_a_restart_and_has_OCIDs_only_in_statements()
    {
        await using var bench = await RowBench.StartAsync(configure: options => options with { IsInMemory = false });
        var (cloud, task) = (bench.Runs.Cloud, await bench.PublishAsync(bench.File("landing/people.csv"), bench.File("curated/out.csv")));
        await cloud.GrantAsync($"allow any-user to read object-family in compartment lake where request.principal.id = '{cloud.Id("user", "dana")}'");
        var run = await bench.RunAsync(task);
        await cloud.RestartAsync();

        var text = Assert.Single((await cloud.ControlAsync($"GET explain?requestId={run.Text("opcRequestId")}")).Json.Objects("items")).Text("explanation")!;

        Assert.Contains("request.principal.id is main, not dana", text);
        Assert.Contains("OBJECT_CREATE", text);
        Assert.All(text.Split('\n').Where(line => line.Contains("ocid1.", StringComparison.Ordinal)), line => Assert.StartsWith("allow ", line.Trim()));
    }

    [Theory]
    [InlineData("deny any-user to read objects in tenancy", "service:objectstorage-us-ashburn-1 is denied OBJECT_READ")]
    [InlineData(null, null)]
    public async Task A_copy_is_mended_for_its_caller_and_the_service_unless_a_deny_stands_in_the_way(string? deny, string? obstacle)
    {
        await using var cloud = await TestCloud.StartAsync(Buckets.Replace("    groups:", "    denyPolicies: true\n    groups:", StringComparison.Ordinal));
        await cloud.GrantAsync(deny is null ? [] : [$"{deny} where request.principal.type = 'service'"]);
        var body = new { sourceObjectName = "a.csv", destinationRegion = "us-ashburn-1", destinationNamespace = "acmens", destinationBucket = "to", destinationObjectName = "b.csv" };
        await cloud.As("dana").SendAsync("CopyObject", ["acmens", "from"], body);

        var fix = (await cloud.Control().GetFixAsync())!;

        Assert.Equal((4, obstacle is null, obstacle), (fix.Needs.Count, fix.Proved, fix.Obstacle?[..obstacle!.Length]));
        if (fix.Proved)
        {
            await ApplyAsync(cloud, fix);
            await cloud.As("dana").OkAsync("CopyObject", ["acmens", "from"], body);
            Assert.Equal("id\n", (await cloud.Admin.SendAsync("GetObject", ["acmens", "to", "b.csv"])).Text);
        }
    }

    [Theory]
    [InlineData("dana", 4)]
    [InlineData("admin", 2)]
    public async Task A_move_is_mended_for_both_ends_and_for_the_service(string user, int needs)
    {
        await using var cloud = await TestCloud.StartAsync();
        var body = new { compartmentId = cloud.Id("compartment", "prod") };
        await cloud.As(user, "main").SendAsync("ChangeCompartment", body: body);

        var fix = (await cloud.Control().GetFixAsync())!;

        Assert.Equal(needs, fix.Needs.Count);
        await ApplyAsync(cloud, fix);
        await cloud.As(user, "main").OkAsync("ChangeCompartment", body: body);
        Assert.Equal(body.compartmentId, (await cloud.As("admin", "main").OkAsync("GetWorkspace")).Text("compartmentId"));
    }

    [Fact]
    public async Task A_copy_between_workspaces_is_mended_for_both()
    {
        await using var cloud = await TestCloud.StartAsync();
        string?[] objectKeys = [(await cloud.As("admin", "main").MakeProjectAsync("MINE")).Json.Text("key")];
        var body = new { sourceWorkspaceId = cloud.Id("workspace", "main"), objectKeys, copyConflictResolution = new { requestType = "RETAIN" } };
        (await cloud.As("dana", "other").SendAsync("CreateCopyObjectRequest", body: body)).IsNotFound();

        await ApplyAsync(cloud, (await cloud.Control().GetFixAsync())!);

        await cloud.As("dana", "other").OkAsync("CreateCopyObjectRequest", body: body);
        Assert.Equal(1, await cloud.As("admin", "other").CountProjectsAsync("MINE"));
    }

    [Fact]
    public async Task A_publication_is_mended_for_its_caller_and_the_workspace()
    {
        await using var cloud = await TestCloud.StartAsync();
        var dana = cloud.As("me/dana", (await cloud.Control().Training.StartLabAsync("publish-to-data-flow")).Facts![0].Value);
        var task = (await dana.ListAsync("ListTasks"))[0].Text("key");
        async Task<string?> PublishAsync() => (await dana.OkAsync("GetExternalPublication", [task, await dana.CreateAsync(
            "CreateExternalPublication", new { displayName = "app", applicationCompartmentId = cloud.Id("compartment", "spark") }, task)])).Text("status");
        Assert.Equal("FAILED", await PublishAsync());

        var fix = (await cloud.Control().GetFixAsync())!;

        Assert.Equal(["DATAFLOW_APPLICATION_READ", "DATAFLOW_RUN_CREATE", "DATAFLOW_APPLICATION_CREATE"], fix.Needs.Select(need => need.Permission));
        await ApplyAsync(cloud, fix);
        Assert.Equal("SUCCESSFUL", await PublishAsync());
    }

    [Fact]
    public async Task A_run_across_tenancies_gets_both_halves_and_a_token_for_one_tenancy_gets_neither()
    {
        await using var cloud = await TestCloud.StartAsync();
        var dana = cloud.As("me/dana", (await cloud.Control().Training.StartLabAsync("across-tenancies")).Facts![2].Value);
        var application = Assert.Single(await dana.ListAsync("ListApplications"), one => one.Text("identifier") == "NIGHTLY").Text("key");
        var body = new { registryMetadata = new { aggregatorKey = (await dana.ListAsync("ListPublishedObjects", [application]))[0].Text("key") } };
        async Task<string> RunAsync() => (await dana.OkAsync("GetTaskRun", [application, await dana.CreateAsync("CreateTaskRun", body, application)])).Text("key")!;
        var run = await RunAsync();

        var (whole, scoped) = (await cloud.Control().GetRunAsync(run), await cloud.Control(await cloud.IssueTokenAsync("me")).GetRunAsync(run));

        Assert.Equal((null, null), (scoped.Fix, Assert.Single(scoped.Refusals).Compartment));
        Assert.Equal(("me", "me-partner"), (whole.Fix!.Tenancy, Assert.Single(whole.Fix.OtherTenancies).Tenancy));
        await ApplyAsync(cloud, whole.Fix);
        Assert.Equal("SUCCESS", (await cloud.Control().GetRunAsync(await RunAsync())).Status);
    }

    [Fact]
    public async Task The_scenarios_own_refused_run_is_explained_with_names_and_a_proved_fix()
    {
        await using var cloud = await TestCloud.StartAsync(scenario: null);
        var run = cloud.Cloud.Store.State.Documents.First(one => one is { Kind: "taskRun", State: "ERROR" } && one.Read().Text("errorMessage")!.Contains("(404)", StringComparison.Ordinal));

        var explained = (await cloud.ControlAsync($"GET explain?requestId={run.Read().Text("opcRequestId")}")).Json;

        Assert.True(explained.Flag("fix", "proved"));
        Assert.Contains("payroll, not sales", explained.Objects("items").First().Text("explanation"));
    }

    private static async Task ApplyAsync(TestCloud cloud, FixInfo fix)
    {
        Assert.True(fix.Proved, fix.Obstacle);
        foreach (var policy in fix.OtherTenancies.Prepend(fix))
        {
            await cloud.As(policy.CompartmentId == cloud.TenancyId ? "admin" : $"{policy.Tenancy}/admin")
                .OkAsync("CreatePolicy", body: new { compartmentId = policy.CompartmentId, name = "fix", description = "-", statements = policy.Statements });
        }
    }
}
