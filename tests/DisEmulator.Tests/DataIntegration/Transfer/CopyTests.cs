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

    [Theory]
    [InlineData("DUPLICATE", "SUCCESSFUL")]
    [InlineData("REPLACE", "FAILED")]
    public async Task A_copy_needs_read_at_its_source_and_update_for_what_it_replaces(string mode, string withoutUpdate)
    {
        var (project, _) = await NewProjectAsync();
        await CopyAsync(Other, project, "RETAIN");

        await Cloud.GrantAsync("allow group team to {DIS_WORKSPACE_OBJECT_CREATE} in tenancy");
        Assert.Equal("FAILED", (await CopyAsync(Dana, project, mode)).Text(Status));
        (await Cloud.As("dana", "other").SendAsync("CreateCopyObjectRequest", body: Request(project, mode))).IsNotFound();

        string[] least = ["allow group team to {DIS_WORKSPACE_OBJECT_CREATE} in compartment prod", "allow group team to {DIS_WORKSPACE_OBJECT_READ} in compartment dev"];
        await Cloud.GrantAsync(least);
        Assert.Equal(withoutUpdate, (await CopyAsync(Cloud.As("dana", "other"), project, mode)).Text(Status));
        Assert.All(await Other.ListAsync("ListTasks"), task => Assert.Equal(1, task.Integer("objectVersion")));

        await Cloud.GrantAsync([.. least, "allow group team to {DIS_WORKSPACE_OBJECT_UPDATE} in compartment prod"]);
        Assert.Equal("SUCCESSFUL", (await CopyAsync(Cloud.As("dana", "other"), project, mode)).Text(Status));
    }

    [Theory]
    [InlineData("target.object.key != 'TASK'", "DUPLICATE", "GetTask")]
    [InlineData("target.object.key = 'TASK'", "DUPLICATE", "GetProject")]
    [InlineData("request.operation = /Get*/, target.folder.key = 'elsewhere'", "DUPLICATE", "CreateDataFlow")]
    [InlineData("request.operation = /Get*/, target.folder.key != 'PROJECT'", "REPLACE", "UpdateTask")]
    public async Task A_copy_is_no_way_round_a_condition_on_a_key(string condition, string mode, string refused)
    {
        var (project, task) = await NewProjectAsync();
        await HoldDanaTo($"any {{request.operation = 'CreateCopyObjectRequest', {condition.Replace("TASK", task).Replace("PROJECT", project)}}}");

        Assert.Equal("FAILED", (await CopyAsync(Dana, task, mode)).Text(Status));

        Assert.Contains($"{refused} as dana: refused", Cloud.Log);
        Assert.Equal([1], (await Admin.ListAsync("ListTasks")).Select(stored => stored.Integer("objectVersion")));
    }

    [Fact]
    public async Task An_author_who_is_held_to_a_folder_copies_within_it_and_makes_no_project()
    {
        var (project, empty) = (await Admin.CreateAsync("CreateProject", Body("P")), await Admin.CreateAsync("CreateProject", Body("EMPTY")));
        var flow = await Admin.CreateAsync("CreateDataFlow", Body("F", parent: project));
        await HoldDanaTo($"any {{request.operation in ('CreateCopyObjectRequest', /Get*/), target.folder.key = '{project}'}}");

        Assert.Equal("SUCCESSFUL", (await CopyAsync(Dana, flow, "DUPLICATE")).Text(Status));
        Assert.Equal("FAILED", (await CopyAsync(Dana, empty, "DUPLICATE")).Text(Status));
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
