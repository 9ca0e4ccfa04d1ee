using DisEmulator.Tests.DataIntegration.Applications;
using DisEmulator.Tests.DataIntegration.Design;
using DisEmulator.Tests.DataIntegration.Transfer;
using static DisEmulator.Tests.DataIntegration.Design.Designs;

namespace DisEmulator.Tests.DataIntegration;

/// <summary>Dana may do all but one operation, and tries to get its effect through another.</summary>
public sealed class SecondObjectTests() : CloudTest(Transfers.Scenario)
{
    private const string Daily = "'frequencyDetails': {'modelType': 'DAILY', 'time': {'hour': 3}}";

    [Theory]
    [InlineData("delete the project", "DeleteDataFlow")]
    [InlineData("delete the project", "DeleteFolder")]
    [InlineData("delete the application", "DeleteTaskRun")]
    [InlineData("delete the application", "DeleteTaskSchedule")]
    [InlineData("publish", "GetTask")]
    [InlineData("publish", "GetConnection")]
    [InlineData("unpublish", "DeleteTaskSchedule")]
    [InlineData("rerun", "GetTaskRun")]
    [InlineData("run by the task schedule", "GetTaskSchedule")]
    [InlineData("map", "GetDataAsset")]
    [InlineData("add a default connection", "CreateConnection")]
    [InlineData("export", "GetTaskSchedule")]
    [InlineData("import", "UpdateDataFlow")]
    [InlineData("import", "UpdateSchedule")]
    [InlineData("import", "CreatePatch")]
    public async Task It_is_refused_and_the_explanation_gives_the_missing_statement(string attempt, string withheld)
    {
        var send = await AttemptAsync(attempt);
        var allBut = $"allow group team to manage all-resources in tenancy where request.operation != '{withheld}'";
        string Objects() => string.Join(' ', Cloud.Cloud.Store.State.Documents
            .Where(document => document.Scope.StartsWith(Admin.WorkspaceId!, StringComparison.Ordinal) && !document.Kind.EndsWith("Request", StringComparison.Ordinal))
            .Select(document => document.Etag).Order());
        await Cloud.GrantAsync(allBut);
        var before = Objects();

        Assert.False(await send());

        Assert.Equal((withheld, before), (Cloud.LastRefusal().Operation!.Name, Objects()));
        await Cloud.GrantAsync([allBut, .. Cloud.Fix()]);
        Assert.True(await send(), Cloud.Log);
    }

    [Theory]
    [InlineData("=", "ASSET", 200)]
    [InlineData("!=", "CONNECTION", 404)]
    public async Task A_default_connection_goes_with_its_data_asset_unless_a_policy_singles_it_out(string comparison, string key, int status)
    {
        var asset = await Admin.OkAsync("CreateDataAsset", body: Database("DB"));
        var connection = asset.Text("defaultConnection", "key");
        await HoldDanaTo($"target.object.key {comparison} '{(key == "ASSET" ? asset.Text("key") : connection)}'");

        Assert.Equal(status, (await Dana.SendAsync("UpdateDataAsset", [asset.Text("key")], Change(asset, $"'defaultConnection': {{'key': '{connection}', 'username': 'other'}}"))).Status);
        Assert.Equal(status == 200, (await Dana.SendAsync("DeleteDataAsset", [asset.Text("key")])).Status == 204);
    }

    [Fact]
    public async Task An_imported_application_needs_the_use_of_its_tags_namespaces()
    {
        await Admin.ExportAsync($"'objectKeys': ['{await Admin.NewApplicationAsync("APP", "'definedTags': {'ops': {'stage': 'live'}}")}']");
        await Cloud.GrantAsync("allow group team to manage dis-family in tenancy");

        (await Dana.ImportAsync(Transfers.OnConflict("DUPLICATE"))).FailedWith("may not use the namespace");

        await Cloud.GrantAsync(["allow group team to manage dis-family in tenancy", .. Cloud.Fix()]);
        Assert.Equal("APP_COPY:DUPLICATED", (await Dana.ImportAsync(Transfers.OnConflict("DUPLICATE"))).Actions());
    }

    [Fact]
    public async Task A_queued_patch_publishes_no_flow_that_was_put_into_its_task_meanwhile()
    {
        await using var cloud = await TestCloud.StartAsync(configure: options => options with { Pace = Pace.Manual });
        var (application, secret) = (await cloud.Admin.NewApplicationAsync("APP"), await cloud.Admin.CreateAsync("CreateDataFlow", Flow("SECRET", "SOURCE TARGET")));
        var task = await cloud.Admin.OkAsync("GetTask", [await cloud.Admin.NewTaskAsync("T")]);
        await cloud.GrantAsync($"allow group team to use dis-workspaces in tenancy where any {{request.operation = 'CreatePatch', target.object.key != '{secret}'}}");
        var patch = await cloud.As("dana").CreateAsync("CreatePatch", Json($"'patchType': 'PUBLISH', 'objectKeys': ['{task.Text("key")}']"), application);

        await cloud.Admin.OkAsync("UpdateTask", [task.Text("key")], Change(task, $"'dataFlow': {{'key': '{secret}'}}"));
        await cloud.AdvanceAsync(TimeSpan.FromMinutes(1));

        Assert.Equal("FAILED", (await cloud.Admin.OkAsync("GetPatch", [application, patch])).Text("patchStatus"));
        Assert.Empty(await cloud.Admin.ListAsync("ListDependentObjects", [application]));
    }

    private async Task<Func<Task<bool>>> AttemptAsync(string attempt)
    {
        var project = await Admin.CreateAsync("CreateProject", Body("P"));
        await Admin.CreateAsync("CreateDataFlow", Body("DEEP", parent: await Admin.CreateAsync("CreateFolder", Body("F", parent: project))));
        var (asset, other) = (await Admin.OkAsync("CreateDataAsset", body: Storage("LAKE")), await Admin.CreateAsync("CreateDataAsset", Storage("OTHER")));
        var bare = await Admin.OkAsync("CreateDataAsset", body: Body("BARE", "'modelType': 'ORACLE_DATA_ASSET'"));
        var (application, task) = (await Admin.NewApplicationAsync("APP"), await Admin.NewTaskAsync("T", ApplicationCalls.FlowThrough(asset, "landing")));
        await Admin.PublishAsync(application, task);
        var schedule = await Admin.CreateAsync("CreateSchedule", Body("DAILY", Daily), application);
        var timed = await Admin.CreateAsync("CreateTaskSchedule", Body("TIMED", $"'scheduleRef': {{'key': '{schedule}'}}", task), application);
        var run = await Admin.CreateAsync("CreateTaskRun", Body("RUN", parent: task), application);
        await Admin.ExportAsync();

        static Func<Task<bool>> Call(TestClient client, string operation, string?[] keys, JsonObject? body = null) =>
            async () => (await client.SendAsync(operation, keys, body)).Status < 300;
        return attempt switch
        {
            "delete the project" => Call(Dana, "DeleteProject", [project]),
            "delete the application" => Call(Dana, "DeleteApplication", [application]),
            "publish" or "unpublish" => Call(Dana, "CreatePatch", [application], Json($"'patchType': '{attempt}', 'objectKeys': ['{task}']")),
            "rerun" => Call(Dana, "CreateTaskRun", [application], Json($"'refTaskRunId': '{run}'")),
            "run by the task schedule" => Call(Dana, "CreateTaskRun", [application], Json($"'taskScheduleKey': '{timed}'")),
            "map" => Call(Dana, "UpdateReference", [application, asset.Text("key")], Json($"'targetObject': {{'key': '{other}'}}")),
            "add a default connection" => Call(Dana, "UpdateDataAsset", [bare.Text("key")], Change(bare, "'defaultConnection': {'key': 'new', 'username': 'etl'}")),
            "export" => async () => (await Dana.ExportAsync("'isObjectOverwriteEnabled': true")).Text("status") == "SUCCESSFUL",
            _ => async () => (await Dana.ImportAsync(Transfers.OnConflict("REPLACE"))).Text("status") == "SUCCESSFUL",
        };
    }
}
