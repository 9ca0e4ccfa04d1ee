using DisEmulator.Tests.DataIntegration.Design;
using static DisEmulator.Tests.DataIntegration.Applications.ApplicationCalls;
using static DisEmulator.Tests.DataIntegration.Design.Designs;

namespace DisEmulator.Tests.DataIntegration.Applications;

public class ReferenceTests() : CloudTest(Scenario)
{
    private const string Scenario = """
        tenancies:
          - name: acme
            namespace: acmens
            users: [{name: admin, groups: [Administrators]}]
            policies: [{name: data, statements: ["allow any-user to manage object-family in tenancy where request.principal.type = 'disworkspace'"]}]
            buckets: [{name: empty}, {name: full, objects: {in.csv: "id\n1\n"}}]
            workspaces: [{name: main}]
        """;

    [Fact]
    public async Task Runs_use_the_data_asset_and_the_bucket_that_references_are_mapped_to()
    {
        var (wrong, right) = (await Admin.OkAsync("CreateDataAsset", body: Storage("WRONG", "nowhere")), await Admin.OkAsync("CreateDataAsset", body: Storage("RIGHT")));
        var (app, task) = (await Admin.NewApplicationAsync("APP"), await Admin.NewTaskAsync("COPY", FlowThrough(wrong, "empty")));
        await Admin.PublishAsync(app, task);
        var references = await Admin.ListAsync("ListReferences", [app], "sortBy=DISPLAY_NAME");
        Assert.Equal(["SCHEMA", "ORACLE_OBJECT_STORAGE_DATA_ASSET"], references.Select(reference => reference.Text("type")));
        Assert.All(references, reference => Assert.Equal(task, reference.Objects("usedBy").Single().Text("key")));
        Assert.Contains("NamespaceNotFound", (await RunAsync(app, task)).Text("errorMessage"));

        var connection = right.Text("defaultConnection", "key");
        var mapped = await Admin.OkAsync("UpdateReference", [app, wrong.Text("key")], To(right.Text("key")));
        Assert.Equal(connection, mapped.Objects("childReferences").Single().Text("targetObject", "key"));
        Assert.Contains("in.csv", (await RunAsync(app, task)).Text("errorMessage"));

        await Admin.OkAsync("UpdateReference", [app, references[0].Text("key")], To($"dataref:{connection}/full"));
        await Admin.PublishAsync(app, task);
        Assert.Equal("SUCCESS", (await RunAsync(app, task)).Text("status"));

        Assert.Null((await Admin.OkAsync("UpdateReference", [app, wrong.Text("key")], To(wrong.Text("key"))))["targetObject"]);
        Assert.Contains("NamespaceNotFound", (await RunAsync(app, task)).Text("errorMessage"));
    }

    [Fact]
    public async Task A_pipeline_runs_the_task_that_its_reference_is_mapped_to()
    {
        var (app, inner, other) = (await Admin.NewApplicationAsync("APP"), await Admin.NewSqlTaskAsync("INNER"), await Admin.NewSqlTaskAsync("OTHER"));
        var (outer, unlike) = (await Admin.NewPipelineTaskAsync("OUTER", inner), await Admin.NewSqlTaskAsync("UNLIKE", "'parameters': [{'modelType': 'PARAMETER', 'name': 'P'}]"));
        await Admin.PublishAsync(app, outer, other, unlike);
        (await Admin.SendAsync("UpdateReference", [app, inner], To(unlike))).IsError(400, "InvalidParameter", "same input parameters");

        await Admin.OkAsync("UpdateReference", [app, inner], To(other));
        Assert.Equal("SUCCESS", (await RunAsync(app, outer)).Text("status"));
        Assert.Equal(new[] { outer, other }.Order(), (await Admin.ListAsync("ListTaskRuns", [app])).Select(run => run.Text("metadata", "aggregatorKey")).Order());
        Assert.Equal("FAILED", (await Admin.PatchAsync(app, "UNPUBLISH", other)).Text("patchStatus"));
    }

    [Fact]
    public async Task A_mapping_that_cannot_work_is_refused_and_changes_nothing()
    {
        var (database, storage) = (await Admin.OkAsync("CreateDataAsset", body: Database("DB")), await Admin.OkAsync("CreateDataAsset", body: Storage("FILES")));
        var (app, key, spare) = (await Admin.NewApplicationAsync("APP"), database.Text("key"), await Admin.CreateAsync("CreateDataAsset", Database("SPARE")));
        var inner = await Admin.NewPipelineTaskAsync("INNER", await Admin.NewTaskAsync("COPY", FlowThrough(database, "SALES")));
        var outer = await Admin.NewPipelineTaskAsync("OUTER", inner);
        await Admin.PublishAsync(app, outer);
        var before = await Admin.SendAsync("GetReference", [app, key]);
        var strayChild = To(spare);
        strayChild["childReferences"] = new JsonArray(To(storage.Text("defaultConnection", "key")).CopyFrom(database["defaultConnection"]!.AsObject(), "key"));

        (await Admin.SendAsync("UpdateReference", [app, key], To(storage.Text("key")))).IsError(400, "InvalidParameter", "Object Storage");
        (await Admin.SendAsync("UpdateReference", [app, key], To(Absent))).IsNotFound();
        (await Admin.SendAsync("UpdateReference", [app, key], strayChild)).IsError(400, "InvalidParameter", "another data asset");
        (await Admin.SendAsync("UpdateReference", [app, inner], To(outer))).IsError(400, "InvalidParameter", "would run itself");
        Assert.Equal(200, (await Admin.SendAsync("UpdateReference", [app, key], To(spare), null, ("if-match", before["etag"]))).Status);
        (await Admin.SendAsync("UpdateReference", [app, key], To(spare), null, ("if-match", before["etag"]))).IsError(412, "NoEtagMatch");
    }

    private static JsonObject To(string? key) => Json($"'targetObject': {{'key': '{key}'}}");

    private async Task<JsonNode> RunAsync(string app, string task) =>
        await Admin.OkAsync("GetTaskRun", [app, await Admin.CreateAsync("CreateTaskRun", new { registryMetadata = new { aggregatorKey = task } }, app)]);
}
