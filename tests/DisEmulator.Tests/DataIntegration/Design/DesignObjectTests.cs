using DisEmulator.DataIntegration.Design;
using DisEmulator.Rows.Flows.Graph;
using static DisEmulator.Tests.DataIntegration.Design.Designs;

namespace DisEmulator.Tests.DataIntegration.Design;

public sealed class DesignObjectTests : CloudTest
{
    [Fact]
    public async Task Placeholders_become_keys_wherever_a_key_stands_and_nowhere_else()
    {
        var body = Flow("F", "SOURCE TARGET");
        body["key"] = "0";
        body["parameters"] = new JsonArray(Json("'key': '1', 'name': '1', 'defaultValue': '1', 'parentRef': {'parent': '0'}"));
        body.Operator("SOURCE")["opConfigValues"] = Json("'configParamValues': {'key': {'parameterValue': '1', 'stringValue': '1'}}");

        var flow = await Admin.OkAsync("CreateDataFlow", body: body);

        var (keyMap, parameter) = (flow.TextMap("keyMap"), flow.Objects("parameters").Single());
        var setting = flow.Operator("SOURCE").At("opConfigValues", "configParamValues", "key");
        Assert.All(keyMap.Values, key => Assert.True(Guid.TryParse(key, out _)));
        Assert.Equal((keyMap["0"], keyMap["0"]), (flow.Text("key"), parameter.Text("parentRef", "parent")));
        Assert.Equal((keyMap["1"], keyMap["1"]), (parameter.Text("key"), setting.Text("parameterValue")));
        Assert.Equal(("1", "1", "1"), (parameter.Text("name"), parameter.Text("defaultValue"), setting.Text("stringValue")));
        var edge = Assert.Single(new FlowGraph(flow.AsObject()).Edges);
        Assert.Equal((keyMap["SOURCE"], keyMap["TARGET"]), (edge.From.Key, edge.To.Key));
        Assert.Equal(keyMap["SOURCE"], edge.From.Operator.Text("parentRef", "parent"));
    }

    [Fact]
    public async Task A_flow_that_is_read_and_sent_back_keeps_its_inner_keys()
    {
        var flow = await Admin.OkAsync("CreateDataFlow", body: Flow("F", "SOURCE FILTER TARGET"));

        var updated = await Admin.OkAsync("UpdateDataFlow", [flow.Text("key")], flow);

        Assert.Equal(flow["nodes"]!.ToJsonString(), updated["nodes"]!.ToJsonString());
        Assert.Null(updated["keyMap"]);
    }

    [Fact]
    public async Task A_rest_task_reads_back_as_terraform_needs_it()
    {
        var key = await Admin.CreateAsync("CreateTask", Body("T", """
            'modelType': 'REST_TASK', 'parameters': [{'key': 'body', 'name': 'BODY', 'configValues': {}, 'rootObjectDefaultValue': {'password': 'mine'}}],
            'authConfig': {'modelType': 'OCI_RESOURCE_AUTH_CONFIG'},
            'executeRestCallConfig': {'configValues': {'configParamValues': {'requestPayload': {'parameterValue': 'body'}}}}
            """));

        var task = await Admin.OkAsync("GetTask", [key]);

        var parameter = task.Objects("parameters").Single();
        Assert.Equal(("body", key, "body"), (parameter.Text("key"), parameter.Text("parentRef", "parent"), parameter.Text("configValues", "parentRef", "parent")));
        Assert.Equal("mine", parameter.Text("rootObjectDefaultValue", "password"));
        Assert.Equal("body", task.Text("executeRestCallConfig", "configValues", "configParamValues", "requestPayload", "parameterValue"));
        Assert.NotNull(task.Text("authConfig", "modelVersion"));
    }

    [Fact]
    public async Task A_users_own_values_are_stored_as_sent_whatever_their_members_are_called()
    {
        var body = Body("T", """
            'modelType': 'SQL_TASK', 'operation': {'parameters': [{'name': 'x'}]},
            'configProviderDelegate': {'bindings': {'operator': {'simpleValue': {'key': '1', 'nodes': [{}]}}}}
            """);

        var task = await Admin.OkAsync("CreateTask", body: body);

        Assert.All(["operation", "configProviderDelegate"], member => Assert.Equal(body[member]!.ToJsonString(), task[member]!.ToJsonString()));
    }

    [Fact]
    public async Task An_oci_data_flow_task_gets_its_output_parameters_once()
    {
        var task = await Admin.OkAsync("CreateTask", body: Body("T", "'modelType': 'OCI_DATAFLOW_TASK', 'parameters': [{'name': 'args'}]"));

        var parameters = (await Admin.OkAsync("UpdateTask", [task.Text("key")], task)).Objects("parameters").ToList();

        Assert.Equal((6, 5), (parameters.Count, parameters.Count(parameter => parameter.Flag("isOutput") == true)));
    }

    [Fact]
    public async Task A_stored_object_sent_whole_becomes_a_reference_that_expands_to_its_present_state()
    {
        var flow = await Admin.OkAsync("CreateDataFlow", body: Flow("F", "SOURCE TARGET"));
        var body = IntegrationTask("T", "");
        body["dataFlow"] = flow.DeepClone();
        var task = await Admin.OkAsync("CreateTask", body: body);
        var pipeline = await Admin.CreateAsync("CreatePipeline", Running("P", task.Text("key")!));
        await Admin.OkAsync("UpdateDataFlow", [flow.Text("key")], Change(flow, "'description': 'later'"));

        var expanded = (await Admin.OkAsync("GetPipeline", [pipeline], query: "expandReferences=true")).Operator("TASK").At("task", "dataFlow");

        Assert.Equal(("F", 1, 0), (task.Text("dataFlow", "name"), task.Integer("dataFlow", "objectStatus"), task.Objects("dataFlow", "nodes").Count()));
        Assert.Equal(("later", 8, 2), (expanded.Text("description"), expanded.Integer("objectStatus"), expanded.Objects("nodes").Count()));
    }

    [Fact]
    public async Task A_data_loader_task_keeps_its_own_flow()
    {
        var flow = await Admin.OkAsync("CreateDataFlow", body: Flow("F", "SOURCE TARGET"));
        var body = Body("T", "'modelType': 'DATA_LOADER_TASK'");
        body["dataFlow"] = flow.DeepClone();

        var task = await Admin.OkAsync("CreateTask", body: body);

        Assert.Equal(2, task.Objects("dataFlow", "nodes").Count());
        Assert.Empty(References.In(task.AsObject()));
    }

    [Fact]
    public async Task A_reference_that_leads_back_or_to_a_deleted_object_stays_shallow()
    {
        var pipeline = await Admin.OkAsync("CreatePipeline", body: Flow("P", "START END"));
        var (key, task) = (pipeline.Text("key"), await Admin.CreateAsync("CreateTask", PipelineTask("T", pipeline.Text("key")!)));
        await Admin.OkAsync("UpdatePipeline", [key], Running("P", task).Overlay(Change(pipeline, "")));

        var looped = await Admin.OkAsync("GetTask", [task], query: "expandReferences=true");
        await Admin.OkAsync("DeletePipeline", [key]);
        var orphan = await Admin.OkAsync("GetTask", [task], query: "expandReferences=true");

        Assert.Equal(1, looped["pipeline"]!.Operator("TASK").Integer("task", "objectStatus"));
        Assert.Equal((key, 1), (orphan.Text("pipeline", "key"), orphan.Integer("pipeline", "objectStatus")));
    }

    [Fact]
    public async Task Lists_filter_by_parent_type_key_name_and_identifier()
    {
        var folder = await Admin.CreateAsync("CreateFolder", Body("IN"));
        string[] types = ["INTEGRATION", "DATA_LOADER", "PIPELINE", "SQL", "OCI_DATAFLOW", "REST"];
        var keys = new List<string>();
        foreach (var type in types)
        {
            keys.Add(await Admin.CreateAsync("CreateTask", Body(type, $"'modelType': '{type}_TASK'", type == "SQL" ? folder : null)));
        }

        async Task<string> Names(string query) => string.Join(' ', (await Admin.ListAsync("ListTasks", query: $"{query}&sortOrder=ASC")).Select(task => task.Text("name")));
        Assert.Equal("SQL", await Names($"folderId={folder}"));
        Assert.Equal("PIPELINE REST", await Names("type=REST_TASK&type=PIPELINE_TASK"));
        Assert.Equal("INTEGRATION DATA_LOADER", await Names($"key={keys[1]}&key={keys[0]}"));
        Assert.Equal("REST", await Names("name=rest&identifier=REST&identifier=SQL"));
    }

    [Fact]
    public async Task Statistics_count_all_that_a_container_holds_and_a_projection_its_children()
    {
        var project = await Admin.CreateAsync("CreateProject", Body("P"));
        var folder = await Admin.CreateAsync("CreateFolder", Body("F", parent: project));
        var library = await Admin.CreateAsync("CreateFunctionLibrary", Body("L", parent: project));
        await Admin.CreateAsync("CreateUserDefinedFunction", Body("U", parent: library));
        await Admin.CreateAsync("CreateDataFlow", Body("A", parent: folder));
        await Admin.CreateAsync("CreateDataFlow", Body("B", parent: project));

        async Task<string> Projected(string operation, string key) =>
            Counts((await Admin.OkAsync(operation, [key], query: "projection=CHILD_COUNT_STATISTICS")).At("metadata", "countStatistics"));
        Assert.Equal("FOLDER 1, DATA_FLOW 1, FUNCTION_LIBRARY 1", await Projected("GetProject", project));
        Assert.Equal("DATA_FLOW 1", await Projected("GetFolder", folder));
        Assert.Equal("USER_DEFINED_FUNCTION 1", await Projected("GetFunctionLibrary", library));
        Assert.Null((await Admin.OkAsync("GetProject", [project])).At("metadata", "countStatistics"));
        Assert.Equal("FOLDER 1, DATA_FLOW 2, FUNCTION_LIBRARY 1, USER_DEFINED_FUNCTION 1", Counts(await Admin.OkAsync("GetCountStatistic", [project])));
        (await Cloud.As("admin", "other").SendAsync("GetCountStatistic", [project])).IsNotFound();

        await Admin.OkAsync("DeleteProject", [project]);
        Assert.Equal("PROJECT 1, APPLICATION 1", Counts(await Admin.OkAsync("GetCountStatistic", [Admin.WorkspaceId])));
    }

    [Fact]
    public void Keys_are_rewritten_at_the_head_of_a_path_but_not_in_a_users_own_data()
    {
        var json = Json("""
            'entity': {'key': 'dataref:c/b/FILE_ENTITY:c/x', 'name': 'c'}, 'scope': 'c/b/FILE_ENTITY:x/SHAPE', 'requestHeaders': {'key': 'c'},
            'typedObjectMap': {'c/b': {}}
            """);

        References.RewriteKeys(json, new Dictionary<string, string> { ["c"] = "d" });

        Assert.Equal(("dataref:d/b/FILE_ENTITY:c/x", "c"), (json.Text("entity", "key"), json.Text("entity", "name")));
        Assert.Equal(("d/b/FILE_ENTITY:x/SHAPE", "c"), (json.Text("scope"), json.Text("requestHeaders", "key")));
        Assert.NotNull(json.At("typedObjectMap", "d/b"));
        Assert.Equal("connection 'd'", Assert.Single(References.In(json)).ToString());
    }

    private static string Counts(JsonNode? statistic) => string.Join(", ", statistic.Objects("objectTypeCountList")
        .Where(count => count.Integer("objectCount") > 0)
        .Select(count => $"{count.Text("objectType")} {count.Integer("objectCount")}"));
}
