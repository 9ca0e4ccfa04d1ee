using static DisEmulator.Tests.DataIntegration.Design.Designs;

namespace DisEmulator.Tests.DataIntegration.Design;

/// <summary>A condition on one folder or object holds whatever other key a call names.</summary>
public sealed class ConditionTests : CloudTest
{
    [Theory]
    [InlineData("DataFlow", "")]
    [InlineData("Pipeline", "")]
    [InlineData("Task", "'modelType': 'REST_TASK'")]
    public async Task A_condition_on_a_folder_holds_at_both_ends_of_a_move(string kind, string members)
    {
        var (mine, theirs) = (await Admin.CreateAsync("CreateFolder", Body("MINE")), await Admin.CreateAsync("CreateFolder", Body("THEIRS")));
        var outside = await Admin.OkAsync($"Create{kind}", body: Body("OUT", members, theirs));
        await HoldDanaTo($"target.folder.key = '{mine}'");
        Task<Answer> Move(JsonNode stored, string to) =>
            Dana.SendAsync($"Update{kind}", [stored.Text("key")], Change(stored, $"'registryMetadata': {{'aggregatorKey': '{to}'}}"));

        var inside = await Dana.OkAsync($"Create{kind}", body: Body("IN", members, mine));
        (await Dana.SendAsync($"Create{kind}", body: Body("X", members, theirs))).IsNotFound();
        (await Dana.SendAsync($"Create{kind}", body: Body("X", members).Overlay(Json($"'parentRef': {{'parent': '{mine}'}}")))).IsNotFound();
        (await Move(inside, theirs)).IsNotFound();
        (await Move(outside, mine)).IsNotFound();
        (await Move(outside, "")).IsNotFound();

        var disguised = Change(inside, $"'parentRef': {{'parent': '{theirs}'}}, 'metadata': {{'aggregatorKey': '{theirs}'}}");
        inside = await Dana.OkAsync($"Update{kind}", [inside.Text("key")], disguised);
        Assert.Equal(mine, inside.Text("metadata", "aggregatorKey"));

        await HoldDanaTo($"any {{target.folder.key = '{mine}', target.folder.key = '{theirs}'}}");
        Assert.Equal(theirs, (await Move(inside, theirs)).Json.Text("metadata", "aggregatorKey"));
    }

    [Fact]
    public async Task Naming_no_parent_is_no_way_into_a_default_project_that_is_denied()
    {
        await using var cloud = await TestCloud.StartAsync(TestCloud.Small + "\n    denyPolicies: true");
        var (project, other) = ((await cloud.Admin.ListAsync("ListProjects")).Single().Text("key"), await cloud.Admin.CreateAsync("CreateProject", Body("P")));
        await cloud.GrantAsync(
            "allow group team to use dis-workspaces in tenancy", $"deny group team to use dis-workspaces in tenancy where target.folder.key = '{project}'");

        (await cloud.As("dana").SendAsync("CreateDataFlow", body: Body("X"))).IsNotFound();
        await cloud.As("dana").OkAsync("CreateDataFlow", body: Body("X", parent: other));
    }

    [Fact]
    public async Task A_condition_on_an_object_reaches_no_other_through_the_body_or_another_kinds_path()
    {
        var (mine, theirs) = (await Admin.OkAsync("CreateDataFlow", body: Body("MINE")), await Admin.OkAsync("CreateDataFlow", body: Body("THEIRS")));
        var key = mine.Text("key");
        await HoldDanaTo($"target.object.key = '{key}'");

        (await Dana.SendAsync("UpdateDataFlow", [key], Change(theirs, "'name': 'taken'"))).IsError(400, "InvalidParameter", "the path names");
        (await Dana.SendAsync("UpdateDataFlow", [theirs.Text("key")], Change(mine, "'name': 'taken'"))).IsNotFound();
        (await Dana.SendAsync("CreateDataFlow", body: Body("NEW", $"'key': '{key}'"))).IsNotFound();
        (await Dana.SendAsync("GetTask", [key])).IsNotFound();
        (await Cloud.As("dana", "other").SendAsync("GetDataFlow", [key])).IsNotFound();
        Assert.Equal("MINE", (await Dana.OkAsync("GetDataFlow", [key])).Text("name"));
        Assert.Equal("THEIRS", (await Admin.OkAsync("GetDataFlow", [theirs.Text("key")])).Text("name"));
    }

    [Fact]
    public async Task Expanding_shows_nothing_that_a_condition_keeps_from_the_caller()
    {
        var flow = await Admin.CreateAsync("CreateDataFlow", Flow("F", "SOURCE TARGET"));
        var task = await Admin.CreateAsync("CreateTask", IntegrationTask("T", flow));
        async Task<int> NodesSeen() => (await Dana.OkAsync("GetTask", [task], query: "expandReferences=true")).Objects("dataFlow", "nodes").Count();

        await HoldDanaTo($"target.object.key = '{task}'");
        Assert.Equal(0, await NodesSeen());
        Assert.Contains("GetDataFlow as dana: refused", Cloud.Log);

        await HoldDanaTo($"any {{target.object.key = '{task}', target.object.key = '{flow}'}}");
        Assert.Equal(2, await NodesSeen());

        await HoldDanaTo("request.operation = 'GetTask'");
        Assert.Equal(0, await NodesSeen());
    }

    [Fact]
    public async Task A_validation_tells_nothing_of_an_object_that_a_condition_keeps_from_the_caller()
    {
        var flow = await Admin.CreateAsync("CreateDataFlow", Flow("HIDDEN", "SOURCE FILTER"));
        await HoldDanaTo("request.permission in ('DIS_WORKSPACE_OBJECT_CREATE', 'DIS_WORKSPACE_OBJECT_READ')");
        Assert.Contains("NO_TARGET", (await Dana.OkAsync("CreateTaskValidation", body: IntegrationTask("T", flow))).ToJsonString());
        await HoldDanaTo($"any {{request.permission = 'DIS_WORKSPACE_OBJECT_CREATE', target.object.key != '{flow}'}}");

        var text = (await Dana.OkAsync("CreateTaskValidation", body: IntegrationTask("T", flow))).ToJsonString();

        Assert.Contains("MISSING_REFERENCE", text);
        Assert.DoesNotContain("HIDDEN", text);
    }

    [Fact]
    public async Task A_key_from_another_workspace_never_resolves()
    {
        var other = Cloud.As("admin", "other");
        var (flow, folder) = (await other.CreateAsync("CreateDataFlow", Flow("FAR", "SOURCE TARGET")), await other.CreateAsync("CreateFolder", Body("FAR")));
        var task = await Admin.CreateAsync("CreateTask", IntegrationTask("T", flow));

        Assert.DoesNotContain("FAR", (await Admin.OkAsync("GetTask", [task], query: "expandReferences=true")).ToJsonString());
        Assert.Equal(1, (await Admin.OkAsync("CreateTaskValidation", body: IntegrationTask("T", flow))).Integer("errorMessageCount"));
        (await Admin.SendAsync("CreateDataFlow", body: Body("X", parent: folder))).IsNotFound();
    }

    [Fact]
    public async Task A_condition_on_a_data_asset_reaches_no_connection_but_its_default_one()
    {
        var (mine, theirs) = (await Admin.OkAsync("CreateDataAsset", body: Database("MINE")), await Admin.OkAsync("CreateDataAsset", body: Database("THEIRS")));
        var key = mine.Text("key");
        var second = await Admin.CreateAsync("CreateConnection", Body("SECOND", "'modelType': 'ORACLEDB_CONNECTION'", key));
        await HoldDanaTo($"target.object.key = '{key}'");
        Task<Answer> Edit(string? connection) =>
            Dana.SendAsync("UpdateDataAsset", [key], Change(mine, $"'defaultConnection': {{'key': '{connection}', 'username': 'dana'}}"));

        (await Edit(theirs.Text("defaultConnection", "key"))).IsNotFound();
        (await Edit(second)).IsNotFound();
        Assert.Equal("dana", (await Edit(mine.Text("defaultConnection", "key"))).Json.Text("defaultConnection", "username"));
    }

    [Fact]
    public async Task A_connection_is_decided_for_the_data_asset_that_it_lands_in()
    {
        var (mine, theirs) = (await Admin.CreateAsync("CreateDataAsset", Database("MINE")), await Admin.CreateAsync("CreateDataAsset", Database("THEIRS")));
        await HoldDanaTo($"target.folder.key = '{mine}'");
        Task<Answer> Create(string name, string? aggregator, string parentRef) =>
            Dana.SendAsync("CreateConnection", body: Body(name, $"'modelType': 'ORACLEDB_CONNECTION', 'parentRef': {{'parent': '{parentRef}'}}", aggregator));

        (await Create("A", theirs, mine)).IsNotFound();
        (await Create("B", null, theirs)).IsNotFound();
        Assert.Equal(mine, (await Create("C", null, mine)).Json.Text("metadata", "aggregatorKey"));
        var made = (await Create("D", mine, theirs)).Json;
        Assert.Equal((mine, mine), (made.Text("metadata", "aggregatorKey"), made.Text("parentRef", "parent")));
        (await Dana.SendAsync("UpdateConnection", [made.Text("key")], Change(made, $"'parentRef': {{'parent': '{theirs}'}}"))).IsNotFound();
    }
}
