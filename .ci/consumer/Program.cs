using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using DisEmulator;
using DisEmulator.Policy;
using DisEmulator.Testcontainers;

await using var emulator = await EmulatorHost.StartAsync(new() { Auth = Auth.Trust });
var workspaceId = (await emulator.Control.GetTenanciesAsync())[0].Workspaces["sales"];

(string Name, bool Passed)[] checks =
[
    ("a developer creates a project", await CreateProjectAsync("dana") == HttpStatusCode.OK),
    ("a viewer is refused", await CreateProjectAsync("vera") == HttpStatusCode.NotFound),
    ("the refusal is explained", await emulator.Control.GetDecisionsAsync(principal: "vera", allowed: false) is [{ Permission: "DIS_WORKSPACE_OBJECT_CREATE" }]),
    ("a run moves rows", await RunAsync("LOAD_CUSTOMERS") is { RowsMoved: true, Files: [{ Rows: 3 }] }),
    ("the policy engine parses", StatementFile.Parse("allow group a to read buckets in tenancy").Statements.Count == 1),
    ("the container module loads", typeof(DisEmulatorBuilder).BaseType?.Assembly.GetName().Name == "Testcontainers"),
];

var failed = checks.Where(check => !check.Passed).ToList();
failed.ForEach(check => Console.WriteLine($"FAILED: {check.Name}"));
Console.WriteLine($"{checks.Length - failed.Count} passed, {failed.Count} failed");
return failed.Count;

HttpClient As(string user) =>
    new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = emulator.Endpoint, DefaultRequestHeaders = { { "x-emulator-user", user } } };

async Task<RunInfo> RunAsync(string task)
{
    using var http = As("dana");
    async Task<string> FirstKeyAsync(string list) => (string)(await http.GetFromJsonAsync<JsonNode>(list))!["items"]![0]!["key"]!;

    var applications = $"20200430/workspaces/{workspaceId}/applications";
    var application = $"{applications}/{await FirstKeyAsync($"{applications}?name=Nightly")}";
    var aggregatorKey = await FirstKeyAsync($"{application}/publishedObjects?identifier={task}");
    using var created = await http.PostAsJsonAsync($"{application}/taskRuns", new { registryMetadata = new { aggregatorKey } });
    var key = (string)(await created.Content.ReadFromJsonAsync<JsonNode>())!["key"]!;
    await http.GetStringAsync($"{application}/taskRuns/{key}");
    return await emulator.Control.GetRunAsync(key);
}

async Task<HttpStatusCode> CreateProjectAsync(string user)
{
    using var http = As(user);
    using var response = await http.PostAsJsonAsync($"20200430/workspaces/{workspaceId}/projects", new { name = user, identifier = user.ToUpperInvariant() });
    return response.StatusCode;
}
