using DisEmulator.DataIntegration.Transfer.Archives;
using DisEmulator.Tests.DataIntegration.Design;
using static DisEmulator.Tests.DataIntegration.Design.Designs;

namespace DisEmulator.Tests.DataIntegration.Transfer;

public sealed class ExportTests() : CloudTest(Transfers.Scenario)
{
    [Fact]
    public async Task A_task_brings_its_flow_and_its_project_in_the_layout_of_the_service()
    {
        var flow = await Admin.OkAsync("CreateDataFlow", body: Flow("F", "SOURCE TARGET"));
        var task = await Admin.CreateAsync("CreateTask", IntegrationTask("T", flow.Text("key")!));
        await Admin.CreateAsync("CreateDataFlow", Flow("UNRELATED", "SOURCE TARGET"));

        var request = await Admin.ExportAsync($"'objectKeys': ['{task}']");

        var files = await Admin.DownloadAsync();
        string[] paths =
        [
            $"/Objects/USER_PROJECT_MY_FIRST_PROJECT_{flow.Text("metadata", "aggregatorKey")}.json",
            $"/Objects/DATA_FLOW_F_{flow.Text("key")}.json",
            $"/Objects/INTEGRATION_TASK_T_{task}.json",
        ];
        Assert.Equal(((string[])["/", "/Objects/", .. paths, "/manifest.json"]).Select(path => "objects.project" + path), files.Keys);
        var manifest = JsonNode.Parse(files["objects.project/manifest.json"]);
        Assert.Equal(paths, manifest.Texts("objects"));
        Assert.Equal([task], manifest.Texts("objectKeysProvidedForExport"));
        Assert.Equal(("V1", Admin.WorkspaceId, "20200901"), (manifest.Text("version"), manifest.Text("exportedWorkspaceOcid"), manifest.Text("modelVersionMap", "257")));
        Assert.Equal((3, "/My+First+Project/T"), (request.Integer("totalExportedObjectCount"), request.Objects("exportedItems").Last().Text("namePath")));

        var alone = await Admin.ExportAsync($"'objectKeys': ['{task}'], 'areReferencesIncluded': false, 'isObjectOverwriteEnabled': true");
        Assert.Equal(["MY_FIRST_PROJECT", "T"], alone.Objects("exportedItems").Select(item => item.Text("identifier")));
    }

    [Fact]
    public async Task No_keys_mean_the_whole_workspace_and_no_password_leaves_it()
    {
        await Admin.OkAsync("CreateDataAsset", body: Database("DB"));

        var request = await Admin.ExportAsync();

        Assert.Equal((3, 4), (request.Texts("objectKeys").Count(), request.Integer("totalExportedObjectCount")));
        var text = string.Concat((await Admin.DownloadAsync()).Values);
        Assert.Contains("\"etl\"", text);
        Assert.DoesNotContain("hunter2", text);
    }

    [Fact]
    public async Task It_fails_with_the_cause_and_leaves_the_bucket_as_it_was()
    {
        var elsewhere = await Cloud.As("admin", "other").CreateAsync("CreateProject", Body("ELSEWHERE"));
        await Admin.UploadAsync([1]);

        (await Admin.ExportAsync()).FailedWith("isObjectOverwriteEnabled");
        (await Admin.ExportAsync($"'objectKeys': ['{elsewhere}'], 'isObjectOverwriteEnabled': true")).FailedWith(elsewhere);
        (await Admin.ExportAsync("'objectStorageTenancyId': 'nowhere'")).FailedWith("objectStorageTenancyId");
        (await Admin.SendAsync("CreateExportRequest", body: Transfers.Located("'filters': ['x']"))).IsError(501, "MethodNotImplemented", "filters");

        Assert.Equal([1], (await Admin.SendAsync("GetObject", ["acmens", "landing", Transfers.FileName])).Bytes);
    }

    [Fact]
    public async Task The_workspace_and_not_the_caller_must_be_allowed_the_bucket()
    {
        (await Admin.ExportAsync("'bucketName': 'closed'")).FailedWith("you are not authorized to access it");
        Assert.Contains("GetBucket as workspace:main: refused", Cloud.Log);

        await Cloud.GrantAsync("allow any-user to read buckets in compartment prod");
        (await Admin.ExportAsync("'bucketName': 'closed'")).FailedWith("you are not authorized to access it");
        (await Admin.ImportAsync("'bucketName': 'closed'")).FailedWith("you are not authorized to access it");

        await Cloud.GrantAsync("allow group team to manage dis-family in tenancy");
        Assert.Equal("SUCCESSFUL", (await Dana.ExportAsync()).Text("status"));
    }

    [Theory]
    [InlineData("releases/1.0.pipeline.zip", "1.0.pipeline")]
    [InlineData("..\\up", "up")]
    [InlineData("a/...zip", "export")]
    public void The_top_folder_never_unpacks_elsewhere(string fileName, string folder) => Assert.Equal(folder, ArchiveLayout.TopFolder(fileName));
}
