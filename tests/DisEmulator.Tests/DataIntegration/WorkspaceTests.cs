namespace DisEmulator.Tests.DataIntegration;

public class WorkspaceTests
{
    private static readonly TimeSpan _long = TimeSpan.FromMinutes(1);

    [Fact]
    public async Task A_new_workspace_is_found_through_its_work_request_and_holds_a_project_and_an_application()
    {
        await using var cloud = await TestCloud.StartAsync();
        var accepted = await cloud.Admin.SendAsync("CreateWorkspace", body: new { displayName = "new", compartmentId = cloud.Id("compartment", "dev") });

        Assert.Equal((202, ""), (accepted.Status, accepted.Text));
        var request = await RequestOf(cloud, accepted);
        var resource = request.Objects("resources").Single();
        Assert.Equal(("SUCCEEDED", "disworkspace", "CREATED"), (request.Text("status"), resource.Text("entityType"), resource.Text("actionType")));
        Assert.NotNull(request["timeFinished"]);
        Assert.Matches(@"^ocid1\.disworkspace\.oc1\.iad\.\w{60}$", resource.Text("identifier"));
        var inside = cloud.As("admin", resource.Text("identifier"));
        Assert.Equal("ACTIVE", await StateOf(inside));
        Assert.Single(await inside.ListAsync("ListProjects"));
        Assert.Equal("ACTIVE", Assert.Single(await inside.ListAsync("ListApplications")).Text("lifecycleState"));
        Assert.Equal(3, (await inside.ListAsync("ListWorkRequestLogs", [request.Text("id")])).Count);
    }

    [Fact]
    public async Task At_the_manual_pace_each_state_lasts_until_the_clock_moves()
    {
        await using var cloud = await TestCloud.StartAsync(configure: options => options with { Pace = Pace.Manual });
        foreach (var (operation, during, after) in new[]
        {
            ("StopWorkspace", "STOPPING", "STOPPED"), ("StartWorkspace", "STARTING", "ACTIVE"), ("DeleteWorkspace", "DELETING", "DELETED"),
        })
        {
            var accepted = await cloud.Admin.SendAsync(operation);
            Assert.Equal((during, "ACCEPTED"), (await StateOf(cloud.Admin), (await RequestOf(cloud, accepted)).Text("status")));
            (await cloud.Admin.SendAsync("ListProjects")).IsError(409, "IncorrectState", during);
            await cloud.AdvanceAsync(_long);
            Assert.Equal((after, "SUCCEEDED"), (await StateOf(cloud.Admin), (await RequestOf(cloud, accepted)).Text("status")));
        }
    }

    [Fact]
    public async Task A_deleted_workspace_loses_its_content_at_once_and_is_forgotten_after_fifteen_days()
    {
        await using var cloud = await TestCloud.StartAsync();
        var admin = cloud.Admin;
        await admin.OkAsync("DeleteWorkspace");

        (await admin.SendAsync("ListProjects")).IsNotFound();
        Assert.DoesNotContain(cloud.Cloud.Store.State.Documents, document => document.Scope.StartsWith(admin.WorkspaceId!, StringComparison.Ordinal));
        await cloud.AdvanceAsync(TimeSpan.FromDays(14));
        Assert.Equal("DELETED", await StateOf(admin));
        await cloud.AdvanceAsync(TimeSpan.FromDays(2));
        (await admin.SendAsync("GetWorkspace")).IsNotFound();
    }

    [Fact]
    public async Task An_update_keeps_what_it_leaves_out_and_honours_the_etag()
    {
        await using var cloud = await TestCloud.StartAsync();
        var etag = (await cloud.Admin.SendAsync("GetWorkspace"))["etag"];
        var body = new { description = "changed", compartmentId = cloud.Id("compartment", "prod") };

        Assert.Equal(202, (await cloud.Admin.SendAsync("UpdateWorkspace", body: body, headers: ("if-match", etag))).Status);
        (await cloud.Admin.SendAsync("UpdateWorkspace", body: body, headers: ("if-match", etag))).IsError(412, "NoEtagMatch");
        var workspace = await cloud.Admin.OkAsync("GetWorkspace");
        Assert.Equal(
            ("main", "changed", "ACTIVE", cloud.Id("compartment", "dev")),
            (workspace.Text("displayName"), workspace.Text("description"), workspace.Text("lifecycleState"), workspace.Text("compartmentId")));
    }

    [Fact]
    public async Task A_move_needs_the_caller_at_both_ends_and_the_service_to_see_compartments()
    {
        await using var cloud = await TestCloud.StartAsync();
        var (dana, toProd) = (cloud.As("dana"), new { compartmentId = cloud.Id("compartment", "prod") });
        await cloud.GrantAsync("allow group team to manage dis-workspaces in compartment dev");
        (await dana.SendAsync("ChangeCompartment", body: toProd)).IsNotFound();

        await cloud.GrantAsync("allow group team to manage dis-workspaces in tenancy");
        var failed = await RequestOf(cloud, await dana.SendAsync("ChangeCompartment", body: toProd));
        Assert.Equal("FAILED", failed.Text("status"));
        Assert.Equal("NotAuthorizedOrNotFound", (await cloud.Admin.ListAsync("ListWorkRequestErrors", [failed.Text("id")])).Single().Text("code"));
        Assert.Equal(cloud.Id("compartment", "dev"), (await dana.OkAsync("GetWorkspace")).Text("compartmentId"));

        await cloud.GrantAsync("allow group team to manage dis-workspaces in tenancy", "allow service dataintegration to inspect compartments in tenancy");
        await dana.OkAsync("ChangeCompartment", body: toProd);
        Assert.Equal(2, (await dana.ListAsync("ListWorkspaces", query: $"compartmentId={toProd.compartmentId}")).Count);
    }

    [Theory]
    [InlineData("inspect", "FAILED")]
    [InlineData("use", "ACTIVE")]
    public async Task A_private_workspace_needs_the_service_to_use_the_network(string verb, string state)
    {
        await using var cloud = await TestCloud.StartAsync();
        await cloud.GrantAsync($"allow service dataintegration to {verb} virtual-network-family in compartment dev");
        await cloud.Admin.OkAsync(
            "CreateWorkspace",
            body: new { displayName = "private", compartmentId = cloud.Id("compartment", "dev"), isPrivateNetworkEnabled = true, vcnId = "v", subnetId = "s" });

        Assert.Equal(state, await StateOf(cloud.As("admin", "private")));
    }

    [Fact]
    public async Task A_failed_workspace_is_kept_for_15_days_from_its_deletion()
    {
        await using var cloud = await TestCloud.StartAsync();
        await cloud.Admin.OkAsync(
            "CreateWorkspace", body: new { displayName = "private", compartmentId = cloud.TenancyId, isPrivateNetworkEnabled = true, vcnId = "v", subnetId = "s" });
        var failed = cloud.As("admin", "private");
        await cloud.AdvanceAsync(TimeSpan.FromDays(14));
        await failed.OkAsync("DeleteWorkspace");

        await cloud.AdvanceAsync(TimeSpan.FromDays(14));
        Assert.Equal("DELETED", await StateOf(failed));
        await cloud.AdvanceAsync(TimeSpan.FromDays(2));
        (await failed.SendAsync("GetWorkspace")).IsNotFound();
    }

    [Theory]
    [InlineData("""{"displayName": "w", "subnetId": "s"}""", "Subnet Id")]
    [InlineData("""{"displayName": "w", "isPrivateNetworkEnabled": true, "subnetId": "s"}""", "vcnId")]
    [InlineData("""{"displayName": ""}""", "displayName")]
    public async Task A_bad_workspace_is_refused_with_the_member_named(string json, string member)
    {
        await using var cloud = await TestCloud.StartAsync();
        var body = JsonNode.Parse(json)!;
        body["compartmentId"] = cloud.TenancyId;

        (await cloud.Admin.SendAsync("CreateWorkspace", body: body)).IsError(400, "InvalidParameter", member);
    }

    private static Task<JsonNode> RequestOf(TestCloud cloud, Answer accepted) => cloud.Admin.OkAsync("GetWorkRequest", [accepted["opc-work-request-id"]]);

    private static async Task<string?> StateOf(TestClient client) => (await client.OkAsync("GetWorkspace")).Text("lifecycleState");
}
