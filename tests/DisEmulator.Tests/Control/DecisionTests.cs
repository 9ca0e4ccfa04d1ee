namespace DisEmulator.Tests.Control;

public class DecisionTests
{
    [Fact]
    public async Task Decisions_are_listed_newest_first_and_filtered()
    {
        await using var cloud = await TestCloud.StartAsync();
        await cloud.Admin.OkAsync("GetWorkspace");
        var refused = await cloud.As("dana").SendAsync("GetWorkspace", headers: ("opc-request-id", "mine"));
        await cloud.Admin.MakeProjectAsync("A");
        var control = cloud.Control();

        var decision = Assert.Single(await control.GetDecisionsAsync(refused["opc-request-id"]));

        Assert.Equal(
            ("dana", "GetWorkspace", "DIS_WORKSPACE_READ", cloud.Id("compartment", "dev"), false),
            (decision.Principal, decision.Operation, decision.Permission, decision.CompartmentId, decision.Allowed));
        Assert.Equal(cloud.Id("workspace", "main"), decision.Variables["target.workspace.id"]);
        Assert.Contains("DIS_WORKSPACE_READ", decision.Explanation);
        Assert.Equal(["CreateProject", "GetWorkspace"], (await control.GetDecisionsAsync(principal: "acme/admin")).Select(one => one.Operation));
        Assert.Equal(decision.RequestId, Assert.Single(await control.GetDecisionsAsync(allowed: false)).RequestId);
        Assert.Equal(decision.RequestId, Assert.Single(await control.GetDecisionsAsync("mine")).RequestId);
        (await cloud.ControlAsync("GET decisions?principal=danna")).IsError(404, "NotFound", "danna");
        Assert.Single((await cloud.ControlAsync("GET decisions?limit=1")).Json.Objects("items"));
    }

    [Fact]
    public async Task Explain_takes_the_last_refusal_and_the_policies_of_its_time()
    {
        await using var cloud = await TestCloud.StartAsync();
        (await cloud.ControlAsync("GET explain")).IsError(404, "NotFound", "No refused call");
        (await cloud.ControlAsync("GET explain?principal=danna")).IsError(404, "NotFound", "no principal 'danna'");
        var refused = await cloud.As("dana").SendAsync("GetWorkspace");
        await cloud.GrantAsync("allow group team to read dis-workspaces in tenancy");
        await cloud.As("dana").OkAsync("GetWorkspace");

        var answer = (await cloud.ControlAsync("GET explain")).Json;

        Assert.Equal(refused["opc-request-id"], answer.Text("requestId"));
        Assert.False(Assert.Single(answer.Objects("items")).Flag("detail", "allowed"));
    }

    [Fact]
    public async Task The_stream_sends_matching_decisions_and_ends_when_the_server_stops()
    {
        await using var cloud = await TestCloud.StartAsync();
        using var events = new StreamReader(await cloud.Http.GetStreamAsync(new Uri(cloud.Server.Endpoint, "/_emulator/decisions/stream?allowed=false")));
        Assert.Equal((":", ""), (await events.ReadLineAsync(), await events.ReadLineAsync()));

        await cloud.Admin.OkAsync("GetWorkspace");
        var refused = await cloud.As("dana").SendAsync("GetWorkspace");

        Assert.Equal(refused["opc-request-id"], JsonNode.Parse((await events.ReadLineAsync())!["data: ".Length..]).Text("requestId"));
        cloud.Cloud.BeginToStop();
        Assert.DoesNotContain("data", await events.ReadToEndAsync());
    }

    [Fact]
    public async Task An_audited_run_is_allowed_whole_under_the_suggested_policy_and_little_else_is()
    {
        await using var cloud = await TestCloud.StartAsync(configure: options => options with { Mode = Mode.Audit });
        await WorkAsDanaAsync(cloud);
        var audited = await cloud.Control().GetDecisionsAsync(principal: "dana");
        var statements = await cloud.Control().SuggestAsync("dana");

        await cloud.RestartAsync(options => options with { Mode = Mode.Enforce });
        await cloud.GrantAsync([.. statements]);
        await WorkAsDanaAsync(cloud);

        var replayed = await cloud.Control().GetDecisionsAsync(principal: "dana");
        Assert.All(audited, decision => Assert.False(decision.Allowed));
        Assert.Equal(audited.Select(decision => (decision.Operation, true)), replayed.Select(decision => (decision.Operation, decision.Allowed)));
        (await cloud.As("dana", "other").MakeProjectAsync("B")).IsNotFound();
        (await cloud.As("dana", "other").SendAsync("DeleteWorkspace")).IsNotFound();
    }

    private static async Task WorkAsDanaAsync(TestCloud cloud)
    {
        var (dana, dev) = (cloud.As("dana"), cloud.Id("compartment", "dev"));
        await dana.ListAsync("ListWorkspaces", query: $"compartmentId={dev}");
        var project = await dana.CreateAsync("CreateProject", new { name = "A", identifier = "A" });
        var folder = await dana.CreateAsync("CreateFolder", new { name = "F", identifier = "F", registryMetadata = new { aggregatorKey = project } });
        await dana.OkAsync("DeleteFolder", [folder]);
        await cloud.As("dana", "other").OkAsync("GetWorkspace");

        var made = await dana.SendAsync("CreateWorkspace", body: new { displayName = "fresh", compartmentId = dev });
        await dana.OkAsync("GetWorkRequest", [made["opc-work-request-id"]]);
    }
}
