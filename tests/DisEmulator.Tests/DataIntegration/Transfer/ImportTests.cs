using DisEmulator.Tests.DataIntegration.Design;
using static DisEmulator.Tests.DataIntegration.Design.Designs;
using static DisEmulator.Tests.DataIntegration.Transfer.Transfers;

namespace DisEmulator.Tests.DataIntegration.Transfer;

public sealed class ImportTests() : CloudTest(Scenario)
{
    // The task comes first, and the data asset has its connection only inside it.
    private static readonly byte[] _project = Archive(
        Archived("INTEGRATION_TASK", "T", "SUB", ", 'dataFlow': {'key': 'F'}"),
        Archived("FOLDER", "SUB", "TOP"),
        Archived("FOLDER", "TOP", "P"),
        Archived("DATA_FLOW", "F", "P", ", 'nodes': [{'operator': {'modelType': 'SOURCE_OPERATOR', 'entity': {'modelType': 'TABLE_ENTITY', 'key': 'dataref:C/S/TABLE_ENTITY:X'}}}]"),
        Archived("USER_PROJECT", "P"),
        Archived("ORACLE_DATA_ASSET", "DB", null, ", 'host': 'archived', 'defaultConnection': {'key': 'C', 'name': 'Main', 'password': 'hunter2'}"));

    [Fact]
    public async Task Objects_get_new_keys_and_keep_their_places_and_references()
    {
        await Admin.UploadAsync(_project);

        var request = await Admin.ImportAsync();

        Assert.Equal("P:CREATED TOP:CREATED SUB:CREATED DB:CREATED F:CREATED T:CREATED", request.Actions());
        Assert.Equal((6, "/P/TOP/SUB/T"), (request.Integer("totalImportedObjectCount"), request.Objects("importedObjects").Last().Text("namePath")));
        Assert.Equal(request.NewKey("F"), (await Admin.OkAsync("GetTask", [request.NewKey("T")])).Text("dataFlow", "key"));
        Assert.Equal(await ConnectionAsync(request.NewKey("DB")), await ConnectionOfFlowAsync(request.NewKey("F")));
        Assert.DoesNotContain(Cloud.Cloud.Store.State.Documents, document => DocumentCodec.Encode(document).AsSpan().IndexOf("hunter2"u8) >= 0);
    }

    [Theory]
    [InlineData("RETAIN", "RETAINED", "edited", 2)]
    [InlineData("REPLACE", "REPLACED", null, 3)]
    public async Task A_conflict_keeps_the_key_and_either_version(string mode, string action, string? description, int version)
    {
        var flow = await ImportAndEditAsync("DataFlow", "F", "'description': 'edited'");

        var request = await Admin.ImportAsync(OnConflict(mode));

        Assert.Contains($"F:{action}", request.Actions());
        var after = await Admin.OkAsync("GetDataFlow", [flow]);
        Assert.Equal((flow, description, version), (request.NewKey("F"), after.Text("description"), (int)after.Integer("objectVersion")!));
    }

    [Fact]
    public async Task Duplicates_get_free_names_and_refer_to_each_other()
    {
        await Admin.UploadAsync(_project);
        await Admin.ImportAsync();
        var affixes = OnConflict("DUPLICATE", ", 'duplicatePrefix': 'old ', 'duplicateSuffix': '_V'");

        var (first, second) = (await Admin.ImportAsync(affixes), await Admin.ImportAsync(affixes));

        Assert.Equal("OLD_P_V:DUPLICATED TOP:CREATED SUB:CREATED OLD_DB_V:DUPLICATED F:CREATED T:CREATED", first.Actions());
        Assert.Equal("old P_V_2", (await Admin.OkAsync("GetProject", [second.NewKey("OLD_P_V_2")])).Text("name"));
        Assert.Equal(await ConnectionAsync(second.NewKey("OLD_DB_V_2")), await ConnectionOfFlowAsync(second.NewKey("F")));
    }

    [Fact]
    public async Task Data_assets_that_exist_can_be_left_alone_and_are_still_used()
    {
        var asset = await ImportAndEditAsync("DataAsset", "DB", "'host': 'live'");

        var request = await Admin.ImportAsync($"'areDataAssetReferencesIncluded': false, {OnConflict("DUPLICATE")}");

        Assert.Contains("P_COPY:DUPLICATED TOP:CREATED SUB:CREATED DB:EXCLUDED", request.Actions());
        Assert.Equal("live", (await Admin.OkAsync("GetDataAsset", [asset])).Text("host"));
        Assert.Equal(await ConnectionAsync(asset), await ConnectionOfFlowAsync(request.NewKey("F")));
        Assert.Contains("DB:CREATED", (await Cloud.As("admin", "other").ImportAsync("'areDataAssetReferencesIncluded': false")).Actions());
    }

    [Fact]
    public async Task A_folder_of_this_workspace_can_stand_in_for_the_project()
    {
        await Admin.UploadAsync(_project);
        var folder = await Admin.CreateAsync("CreateFolder", Body("INBOX"));

        var request = await Admin.ImportAsync($"'objectKeyForImport': '{folder}'");

        Assert.Equal("/My+First+Project/INBOX/TOP/SUB/T", request.Objects("importedObjects").Last().Text("namePath"));
        Assert.Single(await Admin.ListAsync("ListProjects"));
        (await Cloud.As("admin", "other").ImportAsync($"'objectKeyForImport': '{folder}'")).FailedWith("objectKeyForImport");
    }

    [Fact]
    public async Task Two_objects_do_not_replace_the_same_one()
    {
        var project = await Admin.CreateAsync("CreateProject", Body("ALL"));
        await Admin.CreateAsync("CreateDataFlow", Body("F", parent: project));
        await Admin.UploadAsync(Archive(
            Archived("USER_PROJECT", "A"),
            Archived("USER_PROJECT", "B"),
            Archived("DATA_FLOW", "F", "A"),
            Archived("DATA_FLOW", "F", "B").Replace("'key': 'F'", "'key': 'G'")));

        (await Admin.ImportAsync($"'objectKeyForImport': '{project}', {OnConflict("REPLACE")}")).FailedWith("More than one data flow F");
    }

    private async Task<string?> ImportAndEditAsync(string kind, string identifier, string members)
    {
        await Admin.UploadAsync(_project);
        var key = (await Admin.ImportAsync()).NewKey(identifier);
        await Admin.OkAsync($"Update{kind}", [key], Change(await Admin.OkAsync($"Get{kind}", [key]), members));
        return key;
    }

    private async Task<string> ConnectionAsync(string? asset) => (await Admin.OkAsync("GetDataAsset", [asset])).Text("defaultConnection", "key")!;

    private async Task<string> ConnectionOfFlowAsync(string? flow) =>
        (await Admin.OkAsync("GetDataFlow", [flow]))["nodes"]![0].Text("operator", "entity", "key")!.Split(':', '/')[1];
}
