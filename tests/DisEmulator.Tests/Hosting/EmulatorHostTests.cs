using System.Net;
using System.Net.Http.Json;
using Oci.Common.Auth;
using Oci.Common.Http.Signing;
using Oci.ObjectstorageService;

namespace DisEmulator.Tests.Hosting;

/// <summary>These use the public surface alone, as a user's tests would.</summary>
public class EmulatorHostTests
{
    [Fact]
    public async Task Hosts_run_side_by_side_share_nothing_and_leave_nothing_behind()
    {
        var options = new EmulatorOptions { Scenario = TestCloud.Small };
        await using var one = await EmulatorHost.StartAsync(options);
        await using var two = await EmulatorHost.StartAsync(options);
        await one.Control.AddFaultAsync(new() { Status = 503, Principal = "dana" });
        await one.Control.AdvanceClockAsync(TimeSpan.FromDays(400));

        Assert.Equal(HttpStatusCode.OK, await CreateProjectAsync(one, one.ConfigFile, "DEFAULT"));
        Assert.Equal(HttpStatusCode.OK, await CreateProjectAsync(two, two.ConfigFile, "DEFAULT"));
        Assert.Equal(HttpStatusCode.ServiceUnavailable, await CreateProjectAsync(one, one.ConfigFile, "dana"));
        Assert.Equal(HttpStatusCode.NotFound, await CreateProjectAsync(two, two.ConfigFile, "dana"));
        Assert.Equal(HttpStatusCode.Unauthorized, await CreateProjectAsync(two, one.ConfigFile, "DEFAULT"));
        Assert.Empty(await one.Control.GetDecisionsAsync(allowed: false));

        await one.DisposeAsync();
        Assert.False(File.Exists(one.ConfigFile));
    }

    [Fact]
    public async Task A_client_of_Oracles_dotnet_SDK_takes_the_endpoint_and_the_config_as_they_are()
    {
        await using var emulator = await EmulatorHost.StartAsync(new() { Scenario = TestCloud.Small });
        using var client = new ObjectStorageClient(new ConfigFileAuthenticationDetailsProvider(emulator.ConfigFile, "dana"));
        client.SetEndpoint(emulator.Endpoint.ToString());

        Assert.Equal("acmens", (await client.GetNamespace(new())).Value);
    }

    [Fact]
    public async Task A_mistake_in_the_scenario_is_reported_with_its_place()
    {
        var failure = await Assert.ThrowsAsync<EmulatorException>(() => EmulatorHost.StartAsync(new() { Scenario = "tenancies:\n  - {name: a, userz: []}" }));

        Assert.StartsWith("Scenario:2:", failure.Message);
    }

    [Fact]
    public async Task Added_statements_use_the_scenarios_placeholders_and_outlast_a_reset()
    {
        string[] statements = ["allow any-user to use dis-workspaces in tenancy where target.workspace.id = '${workspace:main}'"];
        await using var emulator = await EmulatorHost.StartAsync(new() { Scenario = TestCloud.Small, PolicyStatements = statements });
        await emulator.Control.ResetAsync();

        Assert.Equal(HttpStatusCode.OK, await CreateProjectAsync(emulator, emulator.ConfigFile, "dana"));
    }

    [Theory]
    [InlineData(null, "allow group viewers to mange buckets in tenancy", "PolicyStatements:2:24")]
    [InlineData("tenancies: [{name: a, policies: [{name: Added-Statements, statements: [allow any-user to read buckets in tenancy]}]}]", "", "rename")]
    public async Task A_mistake_in_added_statements_is_reported_with_its_place(string? scenario, string second, string expected)
    {
        var options = new EmulatorOptions { Scenario = scenario, PolicyStatements = ["allow any-user to inspect buckets in tenancy", second] };

        Assert.Contains(expected, (await Assert.ThrowsAsync<EmulatorException>(() => EmulatorHost.StartAsync(options))).Message);
    }

    [Fact]
    public void The_public_surface_is_the_promised_one() => Assert.Equal(
        "Auth ControlClient DecisionInfo EmulatorException EmulatorHost EmulatorOptions Fault FixInfo MockedRequest MockReply Mode OperatorInfo Pace PolicyInfo RefusalInfo ResourceCredentials RestMock "
        + "RowMode RunInfo TableInfo TaskOutcome TenancyInfo UserCredentials WrittenFile",
        string.Join(' ', new[] { typeof(EmulatorHost), typeof(ControlClient) }.SelectMany(type => type.Assembly.GetExportedTypes()).Select(type => type.Name).Order(StringComparer.OrdinalIgnoreCase)));

    private static async Task<HttpStatusCode> CreateProjectAsync(EmulatorHost emulator, string configFile, string profile)
    {
        var workspaceId = (await emulator.Control.GetTenanciesAsync())[0].Workspaces["main"];
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        using var request = new HttpRequestMessage(HttpMethod.Post, new Uri(emulator.Endpoint, $"/20200430/workspaces/{workspaceId}/projects"));
        request.Content = JsonContent.Create(new { name = "A", identifier = "A" });
        await request.Content.LoadIntoBufferAsync();
        new DefaultRequestSigner(new ConfigFileAuthenticationDetailsProvider(configFile, profile)).SignRequest(request);
        return (await http.SendAsync(request)).StatusCode;
    }
}
