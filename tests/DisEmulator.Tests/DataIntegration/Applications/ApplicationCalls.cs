using DisEmulator.Tests.DataIntegration.Design;
using static DisEmulator.Tests.DataIntegration.Design.Designs;

namespace DisEmulator.Tests.DataIntegration.Applications;

/// <summary>The steps that tests of applications and schedules share.</summary>
internal static class ApplicationCalls
{
    public static Task<string> NewApplicationAsync(this TestClient client, string identifier, string members = "") =>
        client.CreateAsync("CreateApplication", Body(identifier, members));

    public static string CopyOf(string application, string? workspaceId = null, string copyType = "CONNECTED") =>
        $"'sourceApplicationInfo': {{'applicationKey': '{application}', 'workspaceId': '{workspaceId}', 'copyType': '{copyType}'}}";

    /// <summary>An integration task with a data flow of its own, which has the same identifier.</summary>
    public static async Task<string> NewTaskAsync(this TestClient client, string identifier, JsonObject? flow = null) =>
        await client.CreateAsync("CreateTask", IntegrationTask(identifier, await client.CreateAsync("CreateDataFlow", flow ?? Flow(identifier, "SOURCE TARGET"))));

    /// <summary>A task whose runs need no data.</summary>
    public static Task<string> NewSqlTaskAsync(this TestClient client, string identifier, string members = "") =>
        client.CreateAsync("CreateTask", Body(identifier, $"'modelType': 'SQL_TASK'{(members.Length > 0 ? "," : "")} {members}"));

    public static async Task<string> NewPipelineTaskAsync(this TestClient client, string identifier, string innerTask) =>
        await client.CreateAsync("CreateTask", PipelineTask(identifier, await client.CreateAsync("CreatePipeline", Running(identifier, innerTask))));

    /// <summary>A flow that copies in.csv to out/ within one bucket, through a data asset's default connection.</summary>
    public static JsonObject FlowThrough(JsonNode asset, string bucket)
    {
        var flow = Flow("COPY", "SOURCE TARGET");
        var connection = asset.Text("defaultConnection", "key");
        foreach (var (name, file) in new[] { ("SOURCE", "in.csv"), ("TARGET", "out/") })
        {
            flow.Operator(name).Overlay(Json($$"""
                'entity': {'modelType': 'FILE_ENTITY', 'key': 'dataref:{{connection}}/{{bucket}}/FILE_ENTITY:{{file}}', 'resourceName': '{{file}}'},
                'opConfigValues': {'configParamValues': {
                  'dataAssetParam': {'refValue': {'key': '{{asset.Text("key")}}'} },
                  'connectionParam': {'refValue': {'key': '{{connection}}'} },
                  'schemaParam': {'refValue': {'modelType': 'SCHEMA', 'key': 'dataref:{{connection}}/{{bucket}}', 'name': '{{bucket}}'} } } }
                """));
        }

        return flow;
    }

    /// <summary>The patch as the next read shows it.</summary>
    public static async Task<JsonNode> PatchAsync(this TestClient client, string application, string patchType, params string[] objectKeys) =>
        await client.OkAsync("GetPatch", [application, await client.CreateAsync("CreatePatch", new { patchType, objectKeys }, application)]);

    public static async Task<string> PublishAsync(this TestClient client, string application, params string[] tasks)
    {
        var patch = await client.PatchAsync(application, "PUBLISH", tasks);
        Assert.True(patch.Text("patchStatus") == "SUCCESSFUL", patch.ToJsonString());
        return patch.Text("key")!;
    }

    public static async Task DescribeAsync(this TestClient client, string kind, string key, string description) =>
        await client.OkAsync($"Update{kind}", [key], Change(await client.OkAsync($"Get{kind}", [key]), $"'description': '{description}'"));

    public static async Task<string> PublishedAsync(this TestClient client, string application) =>
        string.Join(' ', (await client.ListAsync("ListPublishedObjects", [application], "sortBy=DISPLAY_NAME")).Select(task => task.Text("name")));

    /// <summary>Entries of a patch as "NAME:ACTION", in order of that text.</summary>
    public static string Actions(this IEnumerable<JsonObject> entries) =>
        string.Join(' ', entries.Select(entry => $"{entry.Text("name")}:{entry.Text("action")}").Order(StringComparer.Ordinal));
}
