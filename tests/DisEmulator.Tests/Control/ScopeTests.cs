using static DisEmulator.Tests.Control.ControlCalls;

namespace DisEmulator.Tests.Control;

public sealed class ScopeTests : IAsyncLifetime
{
    private TestCloud _cloud = null!;
    private string _token = null!;

    private ControlClient Beta => _cloud.Control(_token);

    public async ValueTask InitializeAsync()
    {
        _cloud = await TestCloud.StartAsync(TwoTenancies);
        _token = await _cloud.IssueTokenAsync("beta");
    }

    public ValueTask DisposeAsync() => _cloud.DisposeAsync();

    [Fact]
    public async Task What_is_server_wide_is_refused()
    {
        foreach (var request in new[] { "POST clock", "POST tenancies", "DELETE tenancies/beta", "GET snapshot", "PUT snapshot" })
        {
            (await _cloud.ControlAsync(request, "{}", Bearer(_token))).IsError(403, "Forbidden", "whole server");
        }

        (await _cloud.ControlAsync("POST reset?tenancy=acme", null, Bearer(_token))).IsError(404, "NotFound");
    }

    [Fact]
    public async Task Nothing_of_another_tenancy_is_shown()
    {
        await _cloud.In("acme", "dana").MakeProjectAsync("A");
        await _cloud.As("beta/dana").MakeProjectAsync("A");
        await _cloud.In("beta", "dana").MakeProjectAsync("A");
        await _cloud.ControlAsync("POST faults", new { status = 500, principal = "admin" });
        await _cloud.Control().AddOutcomeAsync(new() { Task = "acme" });

        foreach (var route in new[] { "credentials", "tenancies", "decisions", "explain", "suggest?principal=dana", "faults", "outcomes", "resource-principal?principal=workspace:main" })
        {
            var answer = await _cloud.ControlAsync($"GET {route}", null, Bearer(_token));
            Assert.Equal(200, answer.Status);
            Assert.All(new[] { "acme", _cloud.TenancyId, _cloud.Id("compartment", "dev") }, secret => Assert.DoesNotContain(secret, answer.Text));
        }

        Assert.Equal(["beta/dana", "beta/dana"], (await Beta.GetDecisionsAsync(principal: "dana")).Select(decision => decision.Principal));
        Assert.Equal("beta/admin", (await Beta.GetCredentialsAsync()).Principal);
        (await _cloud.ControlAsync("GET resource-principal?principal=acme/workspace:main", null, Bearer(_token))).IsError(404, "NotFound");
        await Assert.ThrowsAsync<EmulatorException>(() => Beta.GetCredentialsAsync("acme/admin"));
        await Assert.ThrowsAsync<EmulatorException>(() => Beta.GetCredentialsAsync(_cloud.Id("user", "admin")));
        await Assert.ThrowsAsync<EmulatorException>(() => Beta.AddFaultAsync(new() { Status = 500, Principal = "acme/admin" }));
    }

    [Fact]
    public async Task Faults_and_a_reset_touch_its_own_tenancy_alone()
    {
        await _cloud.In("acme").MakeProjectAsync("KEPT");
        await _cloud.In("beta").MakeProjectAsync("GONE");
        await _cloud.Control().AddFaultAsync(new() { Operation = "DeleteProject", Status = 429 });
        await Beta.AddFaultAsync(new() { Status = 503 });
        Assert.Equal((200, 503), ((await _cloud.In("acme").SendAsync("GetWorkspace")).Status, (await _cloud.In("beta").SendAsync("GetWorkspace")).Status));

        await Beta.ResetAsync();

        Assert.Empty(await Beta.GetDecisionsAsync());
        Assert.Empty(await Beta.SuggestAsync("admin"));
        Assert.NotEmpty(await _cloud.Control().SuggestAsync("admin"));
        Assert.Equal((1, 0), (await _cloud.In("acme").CountProjectsAsync("KEPT"), await _cloud.In("beta").CountProjectsAsync("GONE")));
        Assert.Equal(429, Assert.Single((await _cloud.ControlAsync("GET faults")).Json.Objects("items")).Integer("status"));
    }

    [Fact]
    public async Task The_token_of_a_removed_tenancy_opens_nothing()
    {
        await _cloud.Control().RemoveTenancyAsync("beta");

        (await _cloud.ControlAsync("GET credentials", null, Bearer(_token))).IsError(401, "NotAuthenticated");
    }
}
