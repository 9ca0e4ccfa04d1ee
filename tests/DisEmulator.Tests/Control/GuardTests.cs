using System.Net;
using static DisEmulator.Tests.Control.ControlCalls;

namespace DisEmulator.Tests.Control;

public class GuardTests
{
    [Fact]
    public async Task With_an_admin_token_everything_but_health_needs_it()
    {
        await using var cloud = await TestCloud.StartAsync(configure: options => options with { AdminToken = "secret" });

        foreach (var request in new[] { "GET credentials", "GET CREDENTIALS/", "POST reset", "GET decisions/stream", "GET no-such-route", "POST health", "GET health/../credentials" })
        {
            (await cloud.ControlAsync(request)).IsError(401, "NotAuthenticated", "--admin-token");
            (await cloud.ControlAsync(request, null, Bearer("secre"))).IsError(401, "NotAuthenticated", "does not know");
        }

        var credentials = await cloud.ControlAsync("GET credentials", null, Bearer("secret"), ("Host", "emulator:8430"));
        Assert.Equal((200, "no-store"), (credentials.Status, credentials["cache-control"]));
        Assert.Equal("enforce", (await cloud.ControlAsync("GET health", null, ("Host", "emulator:8430"))).Json.Text("mode"));
    }

    [Fact]
    public async Task Off_loopback_a_token_is_made_if_none_is_given()
    {
        await using var cloud = await TestCloud.StartAsync(configure: options => options with { Host = IPAddress.Any });

        (await cloud.ControlAsync("GET credentials")).IsError(401, "NotAuthenticated");
        Assert.Equal("admin", (await cloud.Control(cloud.Cloud.Options.AdminToken).GetCredentialsAsync()).Principal);
    }

    [Fact]
    public async Task Other_origins_runs_and_rebound_names_get_no_answer()
    {
        await using var cloud = await TestCloud.StartAsync();
        var own = cloud.Server.Endpoint.Authority;
        (string, string)[] refused =
        [
            ("Origin", "http://elsewhere.example"), ("Origin", "null"), ("Origin", "http://127.0.0.1:1"), ("Origin", $"http://{own}.example"),
            ("Sec-Fetch-Site", "cross-site"), ("Sec-Fetch-Site", "same-site"), ("Host", "rebound.example"), ("Host", "127.0.0.1.example"),
            ("x-emulator-run", "any"),
        ];
        (string, string)[] admitted = [("Origin", $"http://{own}"), ("Sec-Fetch-Site", "same-origin"), ("Host", "localhost:1"), ("Host", "[::1]:1")];

        foreach (var header in refused)
        {
            (await cloud.ControlAsync("GET credentials", null, header)).IsError(403, "Forbidden");
            Assert.Null((await cloud.ControlAsync("OPTIONS reset", null, header))["access-control-allow-origin"]);
        }

        foreach (var header in admitted)
        {
            Assert.Equal(200, (await cloud.ControlAsync("GET credentials", null, header)).Status);
        }
    }

    [Theory]
    [InlineData("GET nothing", null, 404, "NotFound", "no route")]
    [InlineData("GET reset", null, 405, "MethodNotAllowed", "GET")]
    [InlineData("POST reset?tenancy=", null, 404, "NotFound", "no tenancy")]
    [InlineData("GET decisions?allowed=maybe", null, 400, "InvalidParameter", "true or false")]
    [InlineData("GET suggest", null, 400, "MissingParameter", "principal")]
    [InlineData("GET suggest?principal=nobody", null, 404, "NotFound", "no principal 'nobody'")]
    [InlineData("GET resource-principal?principal=admin", null, 400, "InvalidParameter", "Only a workspace")]
    [InlineData("POST outcomes", """{"status": "ERROR"}""", 400, "MissingParameter", "task")]
    [InlineData("GET tls", null, 404, "NotFound", "--tls-port")]
    [InlineData("POST clock", "[", 400, "CannotParseRequest", "JSON")]
    [InlineData("POST clock", "{}", 400, "InvalidParameter", "either advance or set")]
    [InlineData("POST clock", """{"advance": "P30M"}""", 400, "InvalidParameter", "PT30M")]
    [InlineData("POST clock", """{"advance": "-PT1S"}""", 400, "InvalidParameter", "duration")]
    [InlineData("POST clock", """{"advance": "P999999999999W"}""", 400, "InvalidParameter", "100 years")]
    [InlineData("POST clock", """{"set": "9999-12-31T23:59:59Z"}""", 400, "InvalidParameter", "2999")]
    [InlineData("POST faults", """{"staus": 500}""", 400, "InvalidParameter", "no member 'staus'")]
    [InlineData("POST faults", """{"operation": "CreateProjet", "status": 500}""", 400, "InvalidParameter", "CreateProjet")]
    [InlineData("POST faults", """{"status": 200}""", 400, "InvalidParameter", "400 to 599")]
    [InlineData("POST faults", """{"status": 500, "probability": 50}""", 400, "InvalidParameter", "0 to 1")]
    [InlineData("POST faults", """{"status": 500, "drop": true}""", 400, "InvalidParameter", "one or the other")]
    [InlineData("POST faults", """{"times": 1}""", 400, "InvalidParameter", "status, drop or delayMs")]
    [InlineData("POST tenancies", "name: x\nuserz: []", 400, "InvalidParameter", "body:2:1")]
    [InlineData("POST tenancies", "{name: x, policies: [{name: p, file: p.txt}]}", 400, "InvalidParameter", "file")]
    [InlineData("POST tenancies", "name: ACME", 409, "Conflict", "the name 'ACME'")]
    [InlineData("POST tenancies", "{name: x, namespace: acmens}", 409, "Conflict", "the namespace")]
    [InlineData("DELETE tenancies/acme", null, 409, "Conflict", "first tenancy")]
    [InlineData("DELETE tenancies/x", null, 404, "NotFound", "no tenancy 'x'")]
    public async Task Bad_input_gets_an_error_that_names_the_cause(string request, string? body, int status, string code, string cause)
    {
        await using var cloud = await TestCloud.StartAsync("tenancies: [{name: acme, namespace: acmens}]");
        var before = cloud.Cloud.Store.State;

        (await cloud.ControlAsync(request, body)).IsError(status, code, cause);

        Assert.Same(before, cloud.Cloud.Store.State);
    }
}
