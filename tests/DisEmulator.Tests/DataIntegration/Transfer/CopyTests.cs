using DisEmulator.Tests.DataIntegration.Design;
using static DisEmulator.Tests.DataIntegration.Design.Designs;

namespace DisEmulator.Tests.DataIntegration.Transfer;

public sealed class CopyTests() : CloudTest(Transfers.Scenario)
{
    private const string Status = "copyMetadataObjectRequestStatus";

    private TestClient Other => Cloud.As("admin", "other");

    [Fact]
    public async Task A_project_is_copied_with_its_content_and_what_that_uses()
    {
        var (project, _) = await NewProjectAsync();

        var request = await CopyAsync(Other, project, "RETAIN");

        Assert.Equal(("P:CREATED T:CREATED", "F:CREATED"), (request.Actions("copiedItems").Replace("MY_FIRST_PROJECT:RETAINED ", ""), request.Actions("referencedItems")));
        Assert.Equal((4, 3), (request.Integer("totalSourceObjectCount"), request.Integer("totalObjectsCopiedIntoTarget")));
        var task = await Other.OkAsync("GetTask", [request.Objects("copiedItems").Last().Text("newKey")]);
        Assert.Equal("F", (await Other.OkAsync("GetDataFlow", [task.Text("dataFlow", "key")])).Text("identifier"));
        Assert.Equal(0, (await CopyAsync(Other, project, "RETAIN")).Integer("totalObjectsCopiedIntoTarget"));
        Assert.EndsWith("P:REPLACED T:REPLACED", (await CopyAsync(Other, project, "REPLACE")).Actions("copiedItems"));
    }

    [Fact]
    public async Task A_duplicate_within_a_workspace_stands_beside_its_original()
    {
        var (project, task) = await NewProjectAsync();

        var copy = (await CopyAsync(Admin, task, "DUPLICATE")).Objects("copiedItems").Last();

        Assert.Equal(("T_COPY", project), (copy.Text("identifier"), copy.Text("aggregatorKey")));
    }

    [Fact]
    public async Task A_copy_neither_reads_nor_replaces_what_its_caller_may_not()
    {
        var (project, _) = await NewProjectAsync();
        await CopyAsync(Other, project, "RETAIN");

        await Cloud.GrantAsync("allow group team to {DIS_WORKSPACE_OBJECT_CREATE} in tenancy");
        Assert.Equal("FAILED", (await CopyAsync(Dana, project, "DUPLICATE")).Text(Status));

        await Cloud.GrantAsync("allow group team to {DIS_WORKSPACE_OBJECT_CREATE, DIS_WORKSPACE_OBJECT_READ} in tenancy");
        Assert.Equal("FAILED", (await CopyAsync(Cloud.As("dana", "other"), project, "REPLACE")).Text(Status));
        Assert.Equal([1], (await Other.ListAsync("ListTasks")).Select(task => task.Integer("objectVersion")));
        Assert.Equal("SUCCESSFUL", (await CopyAsync(Cloud.As("dana", "other"), project, "DUPLICATE")).Text(Status));
    }

    [Fact]
    public async Task The_cause_of_a_failure_is_in_the_work_request()
    {
        var answer = await Other.SendAsync("CreateCopyObjectRequest", body: Request(Absent, "RETAIN"));

        Assert.Contains(Absent, (await Admin.ListAsync("ListWorkRequestErrors", [answer["opc-work-request-id"]])).Single().Text("message"));
        await Admin.OkAsync("StopWorkspace");
        (await Other.SendAsync("CreateCopyObjectRequest", body: Request(Absent, "RETAIN"))).IsError(409, "IncorrectState", "source workspace");
    }

    private async Task<(string Project, string Task)> NewProjectAsync()
    {
        var (project, flow) = (await Admin.CreateAsync("CreateProject", Body("P")), await Admin.CreateAsync("CreateDataFlow", Flow("F", "SOURCE TARGET")));
        return (project, await Admin.CreateAsync("CreateTask", IntegrationTask("T", flow, project)));
    }

    private JsonObject Request(string key, string mode) =>
        Json($"'sourceWorkspaceId': '{Admin.WorkspaceId}', 'objectKeys': ['{key}'], 'copyConflictResolution': {{'requestType': '{mode}'}}");

    private Task<JsonNode> CopyAsync(TestClient into, string key, string mode) => into.FinishAsync("CopyObjectRequest", Request(key, mode));
}
