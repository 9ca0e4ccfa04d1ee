using DisEmulator.Hosting;
using DisEmulator.Tests.DataIntegration.Design;

namespace DisEmulator.Tests.DataIntegration.Transfer;

public sealed class RequestLifeTests() : CloudTest(Transfers.Scenario)
{
    [Fact]
    public async Task A_request_and_its_work_request_go_through_their_states_across_a_restart()
    {
        var export = await StartAsync("'status': 'SUCCESSFUL'");
        Assert.Equal(("QUEUED", "ACCEPTED"), await StatesAsync(export));
        await Cloud.AdvanceAsync(TimeSpan.FromSeconds(1));
        Assert.Equal(("IN_PROGRESS", "IN_PROGRESS"), await StatesAsync(export));

        await Cloud.RestartAsync();
        await Cloud.AdvanceAsync(TimeSpan.FromMinutes(1));

        Assert.Equal(("SUCCESSFUL", "SUCCEEDED"), await StatesAsync(export));
        Assert.Equal("SUCCESSFUL", (await TerminateAsync(export)).Text("status"));
    }

    [Theory]
    [InlineData("UpdateWorkspace", "SUCCEEDED")]
    [InlineData("StopWorkspace", "FAILED")]
    public async Task A_stop_of_its_workspace_fails_a_request_and_an_update_does_not(string change, string status)
    {
        var export = await StartAsync();
        await Cloud.AdvanceAsync(TimeSpan.FromSeconds(2));

        await Admin.OkAsync(change, body: new { description = "new" });
        await Cloud.AdvanceAsync(TimeSpan.FromMinutes(1));

        Assert.Equal(status, (await Admin.OkAsync("GetWorkRequest", [export["opc-work-request-id"]])).Text("status"));
    }

    [Fact]
    public async Task One_that_is_terminated_or_deleted_does_nothing()
    {
        var (terminated, deleted) = (await StartAsync(), await StartAsync());

        Assert.Equal("TERMINATING", (await TerminateAsync(terminated)).Text("status"));
        await Admin.OkAsync("DeleteExportRequest", [deleted.Json.Text("key")]);
        await Cloud.AdvanceAsync(TimeSpan.FromMinutes(1));

        Assert.Equal(("TERMINATED", "CANCELED"), await StatesAsync(terminated));
        Assert.Equal((null, "CANCELED"), await StatesAsync(deleted));
        Assert.Empty((await Admin.OkAsync("ListObjects", ["acmens", "landing"])).Objects("objects"));
    }

    [Fact]
    public async Task A_list_filters_by_status_name_and_time_and_shows_objects_only_in_detail()
    {
        var done = (await StartAsync()).Json;
        await Cloud.AdvanceAsync(TimeSpan.FromMinutes(1));
        var queued = (await StartAsync()).Json;
        async Task<JsonObject> Only(string query) => (await Admin.ListAsync("ListExportRequests", query: query)).Single();

        Assert.Equal(queued.Text("key"), (await Only("exportStatus=QUEUED")).Text("key"));
        Assert.Equal(queued.Text("key"), (await Only($"timeStartedInMillis={queued.Integer("timeStartedInMillis")}")).Text("key"));
        Assert.Equal(done.Text("key"), (await Only($"timeEndedInMillis={queued.Integer("timeStartedInMillis")}")).Text("key"));
        Assert.Null((await Only($"name={done.Text("name")}"))["exportedItems"]);
        Assert.Equal(2, (await Only("exportStatus=SUCCESSFUL&projection=DETAILS")).Objects("exportedItems").Count());
    }

    internal override ServerOptions Configure(ServerOptions options) => options with { Pace = Pace.Manual, IsInMemory = false };

    private Task<Answer> StartAsync(string members = "") => Admin.SendAsync("CreateExportRequest", body: Transfers.Located(members));

    private Task<JsonNode> TerminateAsync(Answer created) => Admin.OkAsync("UpdateExportRequest", [created.Json.Text("key")], new { status = "TERMINATING" });

    private async Task<(string?, string?)> StatesAsync(Answer created) => (
        (await Admin.SendAsync("GetExportRequest", [created.Json.Text("key")])).Json.Text("status"),
        (await Admin.OkAsync("GetWorkRequest", [created["opc-work-request-id"]])).Text("status"));
}
