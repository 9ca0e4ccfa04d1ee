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
        (await Admin.SendAsync("CreateExportRequest", body: Transfers.Located("'filters': ['x']"))).IsError(400, "InvalidParameter", "FIELD eq VALUE");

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

    [Fact]
    public async Task Filters_choose_the_objects_unless_keys_do()
    {
        var (flow, _) = (await Admin.CreateAsync("CreateDataFlow", Body("A")), await Admin.CreateAsync("CreateDataFlow", Body("B")));
        await Admin.CreateAsync("CreatePipeline", Body("B"));
        Task<JsonNode> Export(string members) => Admin.ExportAsync($"'isObjectOverwriteEnabled': true, {members}");
        static string Taken(JsonNode request) => string.Join(' ', request.Objects("exportedItems").Skip(1).Select(item => $"{item.Text("objectType")}:{item.Text("name")}"));

        Assert.Equal("DATA_FLOW:B PIPELINE:B", Taken(await Export("'filters': ['name eq B']")));
        Assert.Equal("PIPELINE:B", Taken(await Export("'filters': ['name eq B', 'modelType ne DATA_FLOW']")));
        Assert.Equal("DATA_FLOW:A", Taken(await Export($"'filters': ['name eq B'], 'objectKeys': ['{flow}']")));
        (await Export("'filters': ['name eq C']")).FailedWith("matches");
    }

    [Fact]
    public async Task A_whole_workspace_is_exported_as_it_is_when_the_request_has_its_turn()
    {
        await Cloud.RestartAsync(options => options with { Pace = Pace.Manual });
        var gone = await Admin.CreateAsync("CreateProject", Body("GONE"));
        var key = await Admin.CreateAsync("CreateExportRequest", Transfers.Located());
        await Admin.OkAsync("DeleteProject", [gone]);
        var added = await Admin.CreateAsync("CreateProject", Body("ADDED"));

        await Cloud.AdvanceAsync(TimeSpan.FromMinutes(1));

        var request = await Admin.OkAsync("GetExportRequest", [key]);
        Assert.Equal("SUCCESSFUL", request.Text("status"));
        Assert.Equal([added], request.Texts("objectKeys").Intersect([gone, added]));
    }

    [Fact]
    public async Task No_archive_is_written_that_an_import_would_refuse_for_its_size()
    {
        // Indented 50 levels deep, each of these takes over 100 bytes.
        var value = $"{new string('[', 50)}{string.Join(',', Enumerable.Repeat(0, 170_000))}{new string(']', 50)}";
        await Admin.CreateAsync("CreateDataFlow", Body("WIDE", $"'parameters': [{{'modelType': 'PARAMETER', 'defaultValue': {value}}}]"));

        (await Admin.ExportAsync()).FailedWith("16 MiB a file");

        Assert.Equal(404, (await Admin.SendAsync("GetObject", ["acmens", "landing", Transfers.FileName])).Status);
        Assert.Contains("49997 objects", Assert.Throws<ServiceException>(() => ArchiveWriter.CheckCount(BoundedZip.MaxEntries)).Message);
    }

    [Fact]
    public async Task Neither_an_export_nor_an_import_gets_round_a_condition_on_a_key()
    {
        var (mine, theirs) = (await Admin.CreateAsync("CreateDataFlow", Body("MINE")), await Admin.CreateAsync("CreateDataFlow", Body("THEIRS")));
        await Admin.ExportAsync($"'objectKeys': ['{theirs}']");
        await Cloud.GrantAsync(
            "allow group team to {DIS_WORKSPACE_OBJECT_EXPORT, DIS_WORKSPACE_OBJECT_IMPORT} in tenancy",
            $"allow group team to use dis-workspaces in tenancy where target.object.key != '{theirs}'");

        (await Dana.ImportAsync(Transfers.OnConflict("REPLACE"))).FailedWith("Authorization failed");
        (await Dana.ExportAsync($"'objectKeys': ['{theirs}'], 'fileName': 'theirs.zip'")).FailedWith("Authorization failed");
        Assert.Equal("SUCCESSFUL", (await Dana.ExportAsync($"'objectKeys': ['{mine}'], 'fileName': 'mine.zip'")).Text("status"));
    }

    [Fact]
    public async Task A_retry_token_lapses_with_its_request()
    {
        Task<Answer> Send() => Admin.SendAsync("CreateExportRequest", body: Transfers.Located(), headers: ("opc-retry-token", "once"));
        var key = (await Send()).Json.Text("key");
        Assert.Equal(key, (await Send()).Json.Text("key"));

        await Admin.OkAsync("DeleteExportRequest", [key]);

        (await Send()).IsError(409, "InvalidatedRetryToken");
    }

    [Theory]
    [InlineData("releases/1.0.pipeline.zip", "1.0.pipeline")]
    [InlineData("..\\up", "up")]
    [InlineData("a/...zip", "export")]
    public void The_top_folder_never_unpacks_elsewhere(string fileName, string folder) => Assert.Equal(folder, ArchiveLayout.TopFolder(fileName));
}
