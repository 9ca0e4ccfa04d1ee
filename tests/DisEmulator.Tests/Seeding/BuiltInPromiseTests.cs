namespace DisEmulator.Tests.Seeding;

/// <summary>What the comments of the built-in scenario, and its table in the docs, say of each principal.</summary>
public sealed class BuiltInPromiseTests(BuiltInPromiseTests.Fixture fixture) : IClassFixture<BuiltInPromiseTests.Fixture>
{
    private readonly TestCloud _cloud = fixture.Cloud;

    [Theory]
    [InlineData("read sales", "admin dana vera ava")]
    [InlineData("read payroll", "admin dana vera")]
    [InlineData("list projects in sales", "admin dana vera otto ava")]
    [InlineData("list workspaces in finance", "admin")]
    [InlineData("list the compartments of data", "admin dana")]
    [InlineData("list the partner's compartments", "dana partner/admin")]
    [InlineData("update sales", "admin dana")]
    [InlineData("update payroll", "admin")]
    [InlineData("read a data flow", "admin dana vera ava")]
    [InlineData("create in Staging", "admin dana ava")]
    [InlineData("update in Staging", "admin dana ava")]
    [InlineData("delete in Staging", "admin dana")]
    [InlineData("create in Reports", "admin dana")]
    [InlineData("run in Nightly", "admin dana otto")]
    [InlineData("watch a run in Nightly", "admin dana vera otto ava")]
    [InlineData("run in Experiments", "admin dana")]
    [InlineData("read landing", "admin dana workspace:sales")]
    [InlineData("read timesheets", "admin")]
    [InlineData("read the partner's bucket", "dana partner/admin")]
    public async Task Exactly_these_principals_may(string action, string expected)
    {
        List<string> allowed = [];
        foreach (var principal in "admin dana vera otto ava workspace:sales workspace:payroll partner/admin".Split(' '))
        {
            var answer = await TryAsync(principal, action);
            Assert.True(answer.Status is < 300 or 404, $"{principal}: {answer.Status} {answer.Text}");
            allowed.AddRange(answer.Status < 300 ? [principal] : []);
        }

        Assert.Equal(expected, string.Join(' ', allowed));
    }

    [Fact]
    public async Task A_developer_makes_a_workspace_in_dev_and_cannot_delete_it()
    {
        await _cloud.As("dana").OkAsync("CreateWorkspace", body: new { displayName = "own", compartmentId = _cloud.Id("compartment", "dev") });

        (await _cloud.As("dana", _cloud.Id("workspace", "own")).SendAsync("DeleteWorkspace")).IsNotFound();
    }

    [Theory]
    [InlineData("sales", "NIGHTLY", "SUCCESS")]
    [InlineData("sales", "EXPERIMENTS", "SUCCESS")]
    [InlineData("payroll", "PRODUCTION", "ERROR")]
    public async Task Runs_succeed_only_where_a_policy_lets_the_workspace_reach_its_data(string workspace, string application, string status)
    {
        var admin = _cloud.As("admin", workspace);

        var runs = await admin.ListAsync("ListTaskRuns", [await KeyAsync(admin, "ListApplications", application)]);

        Assert.Equal([status], runs.Select(run => run.Text("status")).Distinct());
    }

    [Fact]
    public async Task Every_task_of_sales_writes_rows_though_its_history_wrote_none()
    {
        await using var cloud = await TestCloud.StartAsync(scenario: null, options => options with { Rows = RowMode.Strict });
        var admin = cloud.As("admin", "sales");
        Assert.Empty((await admin.OkAsync("ListObjects", ["acmens", "curated"])).Objects("objects"));

        var written = new List<long?>();
        foreach (var application in (await admin.ListAsync("ListApplications")).Select(item => item.Text("key")))
        {
            foreach (var task in await admin.ListAsync("ListPublishedObjects", [application]))
            {
                var run = await admin.CreateAsync("CreateTaskRun", new { registryMetadata = new { aggregatorKey = task.Text("key") } }, application);
                await cloud.AdvanceAsync(TimeSpan.FromSeconds(1));
                written.Add((await admin.OkAsync("GetTaskRun", [application, run])).Integer("recordsWritten"));
            }
        }

        Assert.NotEmpty(written);
        Assert.All(written, count => Assert.True(count > 0));
    }

    [Theory]
    [InlineData("sales", "INFO")]
    [InlineData("payroll", "ERROR")]
    public async Task So_does_the_test_of_the_storage_connection(string workspace, string type)
    {
        var admin = _cloud.As("admin", workspace);
        var key = (await admin.ListAsync("ListDataAssets")).Single(asset => asset.Text("modelType") == "ORACLE_OBJECT_STORAGE_DATA_ASSET").Text("key");

        var validation = await admin.OkAsync("CreateConnectionValidation", body: new { dataAsset = new { modelType = "ORACLE_OBJECT_STORAGE_DATA_ASSET", key } });

        Assert.Equal(type, validation.Text("validationMessage", "type"));
    }

    private static async Task<string> KeyAsync(TestClient client, string list, string identifier) =>
        (await client.ListAsync(list, query: $"identifier={identifier}")).MinBy(item => item.Text("metadata", "aggregator", "identifier") != "ORDERS")!.Text("key")!;

    private async Task<Answer> TryAsync(string principal, string action)
    {
        var (admin, caller) = (_cloud.As("admin", "sales"), _cloud.As(principal, action.EndsWith("payroll", StringComparison.Ordinal) ? "payroll" : "sales"));
        var place = action.Split(' ')[^1].ToUpperInvariant();
        Task<Answer> ListAsync(string operation, string kind, string name) => caller.SendAsync(operation, query: $"compartmentId={_cloud.Id(kind, name)}");
        async Task<object> FlowAsync() => new
        {
            name = "Flow",
            identifier = $"F{Guid.NewGuid():N}".ToUpperInvariant(),
            registryMetadata = new { aggregatorKey = await KeyAsync(admin, "ListFolders", place) },
        };
        async Task<(string Application, JsonNode Run)> LastRunAsync()
        {
            var application = await KeyAsync(admin, "ListApplications", place);
            return (application, await admin.OkAsync("GetTaskRun", [application, (await admin.ListAsync("ListTaskRuns", [application]))[0].Text("key")]));
        }

        switch (action)
        {
            case "update in Staging":
                var flow = await admin.OkAsync("CreateDataFlow", body: await FlowAsync());
                return await caller.SendAsync("UpdateDataFlow", [flow.Text("key")], flow.ToJsonString());
            case "run in Nightly" or "run in Experiments":
                var (application, last) = await LastRunAsync();
                return await caller.SendAsync("CreateTaskRun", [application], new { registryMetadata = new { aggregatorKey = last.Text("taskKey") } });
            case "watch a run in Nightly":
                var watched = await LastRunAsync();
                return await caller.SendAsync("GetTaskRun", [watched.Application, watched.Run.Text("key")]);
        }

        return await (action switch
        {
            "read sales" or "read payroll" => caller.SendAsync("GetWorkspace"),
            "update sales" or "update payroll" => caller.SendAsync("UpdateWorkspace", body: new { description = "Changed" }),
            "list projects in sales" => caller.SendAsync("ListProjects"),
            "list workspaces in finance" => ListAsync("ListWorkspaces", "compartment", "finance"),
            "list the compartments of data" => ListAsync("ListCompartments", "compartment", "data"),
            "list the partner's compartments" => ListAsync("ListCompartments", "tenancy", "partner"),
            "read a data flow" => caller.SendAsync("GetDataFlow", [(await admin.ListAsync("ListDataFlows"))[0].Text("key")]),
            "create in Staging" or "create in Reports" => caller.SendAsync("CreateDataFlow", body: await FlowAsync()),
            "delete in Staging" => caller.SendAsync("DeleteDataFlow", [await admin.CreateAsync("CreateDataFlow", await FlowAsync())]),
            "read landing" => caller.SendAsync("GetObject", ["acmens", "landing", "orders.csv"]),
            "read timesheets" => caller.SendAsync("GetObject", ["acmens", "timesheets", "hours.csv"]),
            "read the partner's bucket" => caller.SendAsync("GetObject", ["partnerns", "shared", "rates.csv"]),
            _ => throw new ArgumentException(action),
        });
    }

    public sealed class Fixture : IAsyncLifetime
    {
        internal TestCloud Cloud { get; private set; } = null!;

        public async ValueTask InitializeAsync() => Cloud = await TestCloud.StartAsync(scenario: null);

        public ValueTask DisposeAsync() => Cloud.DisposeAsync();
    }
}
