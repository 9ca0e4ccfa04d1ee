using DisEmulator.Tests.Control;
using static DisEmulator.Tests.Control.ControlCalls;

namespace DisEmulator.Tests.WebConsole;

public sealed class ConsoleRouteTests
{
    [Fact]
    public async Task A_scoped_token_reaches_no_other_tenancy_even_in_audit_mode()
    {
        await using var cloud = await TestCloud.StartAsync(TwoTenancies, options => options with { Mode = Mode.Audit });
        var (token, dev, other, lake) = (await cloud.IssueTokenAsync("beta"), cloud.Id("compartment", "dev"), cloud.Id("workspace", "other"), cloud.Id("compartment", "lake"));
        Task<Answer> Ask(string request, object? body = null) => cloud.ControlAsync(request, body, Bearer(token));

        foreach (var route in new[] { "directory?in=acme", $"access?at={dev}", $"access?at={other}", $"access/cell?at={lake}&operation=GetWorkspace&principal=acme/admin" })
        {
            (await Ask($"GET console/{route}")).IsError(404, "NotFound");
        }

        (await Ask("POST console/policy/check", new { compartmentId = dev, text = "" })).IsError(404, "NotFound");
        (await Ask("POST console/policy/effect", new { compartmentId = dev, text = "" })).IsError(404, "NotFound");
        (await Ask("POST console/call", new { @as = "acme/admin", operation = "ListWorkspaces", query = new { compartmentId = lake } })).IsError(404, "NotFound");
        (await Ask("POST console/call", new { @as = "admin", operation = "ListWorkspaces", query = new { compartmentId = dev } })).IsError(403, "Forbidden");
        (await Ask("POST console/call", new { @as = "admin", operation = "ListProjects", path = new { workspaceId = other } })).IsError(403, "Forbidden");
        (await Ask("POST console/call", new { @as = "admin", operation = "CreatePolicy", body = new { compartmentId = dev } })).IsError(403, "Forbidden");
        (await Ask("POST console/try", new { @as = "admin", operation = "DeleteUser", path = new { userId = cloud.Id("user", "dana") } })).IsError(403, "Forbidden");
        (await Ask("POST console/try", new { @as = "admin", operation = "AddUserToGroup", body = new { userId = cloud.Id("user", "dana") } })).IsError(403, "Forbidden");
        (await Ask($"GET console/operations/form?name=ListBuckets&in={dev}")).IsError(404, "NotFound");

        var admit = $"define tenancy home as {cloud.TenancyId}\nadmit any-user of tenancy home to read dis-workspaces in tenancy";
        Answer[] own = [await Ask("GET console/directory"), await Ask($"GET console/access?at={lake}"), await Ask("POST console/policy/effect", new { compartmentId = lake, text = admit })];
        Assert.All(own, answer => Assert.Equal((200, false), (answer.Status, answer.Text.Contains("acme", StringComparison.Ordinal))));
    }

    [Fact]
    public async Task Looking_around_meets_the_gate_and_the_log_but_not_suggest()
    {
        await using var cloud = await TestCloud.StartAsync();
        var list = new { @as = "dana", operation = "ListWorkspaces", query = new { compartmentId = cloud.Id("compartment", "dev") } };

        var refused = (await cloud.ControlAsync("POST console/call", list)).Json;
        await cloud.GrantAsync("allow group team to inspect dis-workspaces in tenancy");
        var allowed = (await cloud.ControlAsync("POST console/call", list)).Json;

        Assert.Equal((404, true), (refused.Integer("status"), refused.Flag("isRefused")));
        Assert.Equal("main", Assert.Single(allowed.Objects("body")).Text("displayName"));
        Assert.Equal([allowed.Text("requestId"), refused.Text("requestId")], (await cloud.Control().GetDecisionsAsync()).Select(decision => decision.RequestId));
        Assert.Empty(await cloud.Control().SuggestAsync("dana"));
        (await cloud.ControlAsync("POST console/call", new { @as = "admin", operation = "DeleteWorkspace" })).IsError(400, "InvalidParameter", "does not make");
        (await cloud.ControlAsync("POST console/call", new { @as = "admin", operation = "GetWorkspace" })).IsError(400, "MissingParameter", "workspaceId");
    }

    [Fact]
    public async Task Every_operation_but_an_upload_has_a_form_whose_call_gets_an_answer()
    {
        await using var cloud = await TestCloud.StartAsync();
        List<string> formless = [];
        foreach (var name in (await cloud.ControlAsync("GET console/operations")).Json.Objects("items").Select(item => item.Text("name")!))
        {
            if ((await cloud.ControlAsync($"GET console/operations/form?name={name}&in={cloud.TenancyId}")).Json["form"] is not { } form)
            {
                formless.Add(name);
                continue;
            }

            var path = form.Objects("parameters").Where(one => one.Flag("isInPath") == true).ToDictionary(one => one.Text("name")!, _ => "none");
            var answer = await cloud.ControlAsync("POST console/try", new { @as = "dana", operation = name, path, body = form["body"] });
            Assert.True(answer.Json.Integer("status") < 500, $"{name}: {answer.Text}");
        }

        Assert.Equal(["PutObject", "UploadPart"], formless);
    }

    [Fact]
    public async Task Guests_show_in_the_effect_of_the_policy_that_admits_them_and_then_in_the_matrix()
    {
        await using var cloud = await TestCloud.StartAsync(TwoTenancies);
        var beta = cloud.Id("tenancy", "beta");
        await cloud.GrantAsync($"define tenancy beta as {beta}", "endorse group team to inspect dis-workspaces in tenancy beta");
        string[] statements = [$"define tenancy acme as {cloud.TenancyId}", "admit any-user of tenancy acme to inspect dis-workspaces in tenancy"];

        var effect = await cloud.ControlAsync("POST console/policy/effect", new { compartmentId = beta, text = string.Join('\n', statements) });
        await cloud.ControlAsync("POST console/call", new { @as = "beta/admin", operation = "CreatePolicy", body = new { compartmentId = beta, name = "p", description = "p", statements } });
        var matrix = (await cloud.ControlAsync($"GET console/access?at={beta}")).Json;

        var change = Assert.Single(effect.Json.Objects("changes"));
        Assert.Equal(("acme/dana", "gained"), (change.Text("principal"), change.Text("kind")));
        Assert.Equal(["beta/admin", "beta/dana", "beta/workspace:main", "dana"], matrix.Texts("principals"));
        Assert.Equal("ARRA", matrix.Objects("operations").Single(row => row.Text("name") == "ListWorkspaces").Text("levels"));
    }

    [Fact]
    public async Task A_draft_that_is_too_large_or_no_policy_is_told_so()
    {
        await using var cloud = await TestCloud.StartAsync();
        Task<Answer> Check(string text) => cloud.ControlAsync("POST console/policy/check", new { compartmentId = cloud.TenancyId, text });

        Assert.Equal(413, (await Check(new string('a', 500_001))).Status);
        (await Check(string.Concat(Enumerable.Repeat("allow x in y\n", 501)))).IsError(400, "InvalidParameter", "501 statements");
        var finding = Assert.Single((await Check("[\n  oops")).Json.Objects("findings"));
        Assert.Equal(("error", 2), (finding.Text("severity"), finding.Integer("from", "line")));
    }
}
