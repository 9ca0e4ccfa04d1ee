using DisEmulator.Hosting;
using DisEmulator.Tests.DataIntegration.Design;
using static DisEmulator.Tests.DataIntegration.Design.Designs;

namespace DisEmulator.Tests.DataIntegration.Runs;

/// <summary>A server whose workspace may do everything with the buckets, and has a data asset for them and one for a database.</summary>
internal sealed class RowBench(RunBench runs, JsonNode storage, JsonNode database) : IAsyncDisposable
{
    public const string Everything = "allow dynamic-group workspaces to manage object-family in compartment lake";

    private int _tasks;

    public RunBench Runs => runs;

    public ControlClient Control => new(runs.Cloud.Server.Endpoint);

    public static async Task<RowBench> StartAsync(Pace pace = Pace.Instant, Func<ServerOptions, ServerOptions>? configure = null)
    {
        var runs = await RunBench.StartAsync(pace, configure);
        await runs.Cloud.GrantAsync(Everything);
        return new RowBench(runs, await runs.Admin.OkAsync("CreateDataAsset", body: Storage("OS")), await runs.Admin.OkAsync("CreateDataAsset", body: Database("DB")));
    }

    public static string Mode(string mode, string more = "") => $"'writeOperationConfig': {{'writeMode': '{mode}' {more}}}";

    /// <param name="path">A bucket, a slash and a name.</param>
    /// <param name="members">More of the operator's.</param>
    public JsonObject File(string path, string members = "") => End(storage, "FILE_ENTITY", path.Split('/', 2), members);

    public JsonObject Table(string name, string members = "") => End(database, "TABLE_ENTITY", ["SALES", name], members);

    public string KeyOf(string path) => $"dataref:{storage.Text("defaultConnection", "key")}/{string.Join("/FILE_ENTITY:", path.Split('/', 2))}";

    /// <summary>A flow from a source to one or two targets, through a filter if there is a condition.</summary>
    public JsonObject Flow(JsonObject source, JsonObject[] targets, string? condition = null)
    {
        var start = condition is null ? "SOURCE" : "FILTER";
        var flow = Designs.Flow($"LOAD_{++_tasks}", [.. targets.Select((_, index) => $"{start} TARGET{index + 1}").Prepend($"SOURCE{(condition is null ? "" : " FILTER")}")]);
        flow.Operator("SOURCE").Overlay(source);
        _ = condition is null ? null : flow.Operator("FILTER")["filterCondition"] = new JsonObject { ["modelType"] = "EXPRESSION", ["exprString"] = condition };
        targets.Index().ToList().ForEach(target => flow.Operator($"TARGET{target.Index + 1}").Overlay(target.Item));
        return flow;
    }

    public Task<string> PublishAsync(JsonObject source, JsonObject target, string? condition = null) => runs.PublishFlowAsync(Flow(source, [target], condition));

    public async Task<JsonNode> LoadAsync(JsonObject source, JsonObject target, string? condition = null) => await RunAsync(await PublishAsync(source, target, condition));

    /// <summary>Waits for the end, however busy the machine is.</summary>
    public async Task<JsonNode> RunAsync(string task, string members = "") => await runs.EndOfAsync(await runs.StartAsync(task, members));

    public Task PutAsync(string path, string text) => runs.Admin.OkAsync("PutObject", ["acmens", .. path.Split('/', 2)], new StringContent(text));

    /// <summary>What the bucket "curated" holds, such as <c>out/_SUCCESS= out/part.csv=id|1|</c>, in order.</summary>
    public async Task<string> CuratedAsync()
    {
        var files = new List<string>();
        foreach (var name in (await runs.Admin.OkAsync("ListObjects", ["acmens", "curated"])).Objects("objects").Select(stored => stored.Text("name")!))
        {
            var text = (await runs.Admin.SendAsync("GetObject", ["acmens", "curated", name])).Text;
            files.Add($"{System.Text.RegularExpressions.Regex.Replace(name, "-00000-[0-9a-f-]{36}-c000", "")}={text.Replace('\n', '|')}");
        }

        return string.Join(' ', files.Order(StringComparer.Ordinal));
    }

    public async Task<string> RowsAsync(string table) =>
        string.Join(" / ", (await Control.GetTableAsync("db.example", "SALES", table)).Rows.Select(row => string.Join('|', row)));

    public ValueTask DisposeAsync() => runs.DisposeAsync();

    private static JsonObject End(JsonNode asset, string type, string[] path, string members) => Json($$"""
        'entity': {'modelType': '{{type}}', 'resourceName': '{{path[1]}}'},
        'opConfigValues': {'configParamValues': {
          'schemaParam': {'refValue': {'modelType': 'SCHEMA', 'key': 'dataref:{{asset.Text("defaultConnection", "key")}}/{{path[0]}}'} } } }
        """).Overlay(Json(members));
}
