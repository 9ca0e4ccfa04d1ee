using System.Net;
using System.Net.Http.Json;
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
    ("the policy engine parses", StatementFile.Parse("allow group a to read buckets in tenancy").Statements.Count == 1),
    ("the container module loads", typeof(DisEmulatorBuilder).BaseType?.Assembly.GetName().Name == "Testcontainers"),
];

var failed = checks.Where(check => !check.Passed).ToList();
failed.ForEach(check => Console.WriteLine($"FAILED: {check.Name}"));
Console.WriteLine($"{checks.Length - failed.Count} passed, {failed.Count} failed");
return failed.Count;

async Task<HttpStatusCode> CreateProjectAsync(string user)
{
    using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = emulator.Endpoint };
    http.DefaultRequestHeaders.Add("x-emulator-user", user);
    using var response = await http.PostAsJsonAsync($"20200430/workspaces/{workspaceId}/projects", new { name = user, identifier = user.ToUpperInvariant() });
    return response.StatusCode;
}
