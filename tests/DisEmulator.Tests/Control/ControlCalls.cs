using System.Text.Json;
using DisEmulator.Control.Access;
using DisEmulator.Hosting;

namespace DisEmulator.Tests.Control;

/// <summary>The control API of a test's server, raw or through the typed client.</summary>
internal static class ControlCalls
{
    /// <summary>"acme" as in <see cref="TestCloud.Small"/>, and "beta" with its own "dana" and "main".</summary>
    public const string TwoTenancies = TestCloud.Small + """

          - name: beta
            compartments: [{name: lake}]
            users: [{name: admin, groups: [Administrators]}, {name: dana}]
            workspaces: [{name: main, compartment: lake}]
        """;

    public static ControlClient Control(this TestCloud cloud, string? token = null) => new(cloud.Server.Endpoint, token);

    /// <param name="cloud">The server.</param>
    /// <param name="request">Such as "POST reset".</param>
    /// <param name="body">Text, bytes, or anything to serialize.</param>
    /// <param name="headers">Further headers.</param>
    public static async Task<Answer> ControlAsync(this TestCloud cloud, string request, object? body = null, params (string Name, string Value)[] headers)
    {
        var parts = request.Split(' ', 2);
        using var message = new HttpRequestMessage(new HttpMethod(parts[0]), $"{cloud.Server.Endpoint.Origin()}/_emulator/{parts[1]}");
        message.Content = body switch
        {
            null => null,
            byte[] bytes => new ByteArrayContent(bytes),
            _ => new StringContent(body as string ?? JsonSerializer.Serialize(body)),
        };
        foreach (var (name, value) in headers)
        {
            Assert.True(message.Headers.TryAddWithoutValidation(name, value));
        }

        using var response = await cloud.Http.SendAsync(message);
        return await Answer.ReadAsync(response);
    }

    public static (string, string) Bearer(string token) => ("Authorization", $"Bearer {token}");

    public static Task<string> IssueTokenAsync(this TestCloud cloud, string tenancy) =>
        cloud.Cloud.Store.WriteAsync(transaction => ControlTokens.Issue(transaction, [cloud.Id("tenancy", tenancy)]));

    /// <summary>A user in the first workspace of their own tenancy.</summary>
    public static TestClient In(this TestCloud cloud, string tenancy, string user = "admin") =>
        cloud.As($"{tenancy}/{user}", cloud.Cloud.Store.State.Set("workspace").All.First(one => one.TenancyId == cloud.Id("tenancy", tenancy)).Key);

    public static Task<Answer> MakeProjectAsync(this TestClient client, string identifier, string? retryToken = null) =>
        client.SendAsync("CreateProject", body: new { name = identifier, identifier }, headers: retryToken is null ? [] : [("opc-retry-token", retryToken)]);

    public static async Task<int> CountProjectsAsync(this TestClient client, string identifier) =>
        (await client.ListAsync("ListProjects")).Count(project => project.Text("identifier") == identifier);
}
