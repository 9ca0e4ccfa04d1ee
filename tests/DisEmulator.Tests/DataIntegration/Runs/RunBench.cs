using DisEmulator.DataIntegration.Runs;
using DisEmulator.Hosting;
using static DisEmulator.Tests.DataIntegration.Design.Designs;

namespace DisEmulator.Tests.DataIntegration.Runs;

/// <summary>A server with an application to publish tasks to and run them in. The workspace "main" may do nothing until a test grants it.</summary>
internal sealed class RunBench(TestCloud cloud, string application) : IAsyncDisposable
{
    public const string Sql = "'modelType': 'SQL_TASK'";

    private const string Scenario = """
        tenancies:
          - name: acme
            namespace: acmens
            compartments: [{name: dev}, {name: lake}]
            groups: [team]
            users: [{name: admin, groups: [Administrators]}, {name: dana, groups: [team]}]
            dynamicGroups: [{name: workspaces, matchingRule: "resource.type = 'disworkspace'"}]
            workspaces: [{name: main, compartment: dev}]
            buckets:
              - {name: landing, compartment: lake, objects: {people.csv: "id\n1\n", days/1.csv: "id\n", days/2.csv: "id\n"}}
              - {name: curated, compartment: lake}
            secrets: [{name: password, compartment: lake}]
            databases: [{name: db.example, schemas: {SALES: {ORDERS: {ID: NUMBER}}}}]
          - name: partner
            namespace: partnerns
            compartments: [{name: share}]
            buckets: [{name: shared, compartment: share, objects: {rates.csv: "id\n1\n"}}]
        """;

    private int _patches;

    public TestCloud Cloud => cloud;

    public TestClient Admin => cloud.Admin;

    public string Application => application;

    public string WorkspaceId => Admin.WorkspaceId!;

    public static async Task<RunBench> StartAsync(Pace pace = Pace.Instant, Func<ServerOptions, ServerOptions>? configure = null)
    {
        var cloud = await TestCloud.StartAsync(Scenario, options => (configure?.Invoke(options) ?? options) with { Pace = pace });
        return new RunBench(cloud, (await cloud.Admin.ListAsync("ListApplications")).Single().Text("key")!);
    }

    public Task<string> TaskAsync(string identifier, string members = Sql) => Admin.CreateAsync("CreateTask", Body(identifier, members));

    public Task<string> PublishAsync(string identifier, string members = Sql) => PublishAsync(Body(identifier, members));

    /// <summary>Creates and publishes a task, and gives its key.</summary>
    public async Task<string> PublishAsync(JsonObject task)
    {
        var key = await Admin.CreateAsync("CreateTask", task);
        var patch = await Admin.CreateAsync("CreatePatch", Body($"PATCH_{++_patches}", $"'patchType': 'PUBLISH', 'objectKeys': ['{key}']"), application);
        if (cloud.Cloud.Options.Pace == Pace.Manual)
        {
            await AdvanceAsync(seconds: 30);
        }

        var done = await Admin.OkAsync("GetPatch", [application, patch]);
        Assert.True(done.Text("patchStatus") == "SUCCESSFUL", done.ToJsonString());
        return key;
    }

    public async Task<string> PublishFlowAsync(JsonObject flow, string members = "") =>
        await PublishAsync(IntegrationTask(flow.Text("identifier")!, await Admin.CreateAsync("CreateDataFlow", flow)).Overlay(Json(members)));

    public async Task<string> PublishPipelineAsync(JsonObject pipeline) =>
        await PublishAsync(PipelineTask(pipeline.Text("identifier")!, await Admin.CreateAsync("CreatePipeline", pipeline)));

    public Task<Answer> TryStartAsync(string? task, string members = "", TestClient? client = null) =>
        (client ?? Admin).SendAsync(
            "CreateTaskRun", [application], Json(members).Overlay(new() { ["registryMetadata"] = new JsonObject { ["aggregatorKey"] = task } }));

    public async Task<string> StartAsync(string? task, string members = "")
    {
        var answer = await TryStartAsync(task, members);
        Assert.True(answer.Status == 201, answer.Text);
        return answer.Json.Text("key")!;
    }

    /// <summary>Starts a run, and reads it once.</summary>
    public async Task<JsonNode> RunAsync(string? task, string members = "") => await GetAsync(await StartAsync(task, members));

    public Task<JsonNode> GetAsync(string? run) => Admin.OkAsync("GetTaskRun", [application, run]);

    public async Task<string> StatusesAsync(params IEnumerable<string> runs) =>
        string.Join(' ', (await Task.WhenAll(runs.Select(GetAsync))).Select(run => run.Text("status")));

    /// <summary>For a run that calls a mock server: waits for the commit that ends it.</summary>
    public async Task<JsonNode> EndOfAsync(string run)
    {
        var (ended, store) = (new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously), cloud.Cloud.Store);
        void Check(StoreState state) => _ = RunStatus.IsOver(state.Find(Run.Kind, $"{WorkspaceId}/{application}", run)?.State) && ended.TrySetResult();
        store.Committed += Check;
        Check(store.State);
        await ended.Task.WaitAsync(TimeSpan.FromSeconds(30));
        store.Committed -= Check;
        return await GetAsync(run);
    }

    public Task<List<JsonObject>> RunsAsync(string? query = null) => Admin.ListAsync("ListTaskRuns", [application], query);

    public async Task<string> LogAsync(JsonNode run) =>
        string.Join('\n', (await Admin.ListAsync("ListTaskRunLogs", [application, run.Text("key")])).Select(line => line.Text("message")));

    public Task<JsonNode> TerminateAsync(string run) => Admin.OkAsync("UpdateTaskRun", [application, run], new { status = "TERMINATING" });

    public void Script(string members) => cloud.Cloud.Outcomes.Add(Json(members));

    public Task AdvanceAsync(int seconds) => cloud.AdvanceAsync(TimeSpan.FromSeconds(seconds));

    /// <summary>What was decided for a run, oldest first, without the call that started it.</summary>
    public List<DecisionRecord> DecisionsOf(JsonNode run) =>
        [.. cloud.Cloud.Decisions.NewestFirst().Where(record => record.RequestId == run.Text("opcRequestId")).Reverse().Skip(1)];

    public ValueTask DisposeAsync() => cloud.DisposeAsync();
}

internal static class RunAssertions
{
    public static JsonNode Succeeded(this JsonNode run)
    {
        Assert.True(run.Text("status") == "SUCCESS", $"{run.Text("status")}: {run.Text("errorMessage")}");
        return run;
    }

    public static JsonNode Failed(this JsonNode run, string messageHolds)
    {
        Assert.Equal("ERROR", run.Text("status"));
        Assert.Contains(messageHolds, run.Text("errorMessage"));
        return run;
    }

    public static string? Output(this JsonNode run, string name) => run.At("outputs", name, "simpleValue")?.ToString();

    public static string? Input(this JsonNode run, string name) => run.At("inputs", name, "simpleValue")?.ToString();
}
