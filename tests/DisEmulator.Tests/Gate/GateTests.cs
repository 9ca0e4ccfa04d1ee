using System.Text.RegularExpressions;
using DisEmulator.Contract;

namespace DisEmulator.Tests.Gate;

public partial class GateTests
{
    internal static IEnumerable<Operation> Routed => OperationCatalog.All.Where(operation => operation.Route is not null);

    [Fact]
    public void The_route_table_holds_exactly_the_operations_of_oracles_sdk()
    {
        Assert.Equal(
            ApiContract.Operations.Select(operation => $"{operation.Name} {operation.Method} {operation.Path}").Order(),
            Routed.Select(operation => $"{operation.Name} {operation.Route!.Method} {operation.Route.Path.Replace("*", "")}").Order());
        Assert.Equal(163, Routed.Count(operation => operation.Service == OciService.DataIntegration));
    }

    [Fact]
    public async Task No_route_escapes_the_gate()
    {
        await using var cloud = await TestCloud.StartAsync();
        var workRequest = (await cloud.Admin.ListAsync("ListWorkRequests", query: $"compartmentId={cloud.Id("compartment", "dev")}"))[0].Text("id")!;
        var before = cloud.Cloud.Store.State.Sets;
        foreach (var operation in Routed.Where(operation => operation.Service == OciService.DataIntegration))
        {
            var answer = await CallBlindlyAsync(cloud.As("dana"), operation, workRequest);

            answer.IsNotFound();
            var record = cloud.Cloud.Decisions.NewestFirst()[0];
            Assert.Equal((answer["opc-request-id"], operation, false), (record.RequestId, record.Request?.Operation, record.IsAllowed));
        }

        Assert.Same(before, cloud.Cloud.Store.State.Sets);
    }

    [Fact]
    public async Task A_refusal_and_a_missing_resource_look_the_same_and_only_the_log_tells_them_apart()
    {
        await using var cloud = await TestCloud.StartAsync();
        Answer[] answers =
        [
            await cloud.As("dana").SendAsync("CreateProject", body: "{not json"),
            await cloud.As("admin", "ocid1.disworkspace.oc1..none").SendAsync("CreateProject", body: "{not json"),
            await cloud.Admin.SendAsync("GetProject", ["none"]),
        ];

        Assert.Single(answers.Select(answer => (answer.Status, answer.Text, string.Join(' ', answer.Headers.Keys.Order()))).Distinct());
        var lines = cloud.Log.Split('\n');
        Assert.Matches("404 CreateProject as dana.*DIS_WORKSPACE_OBJECT_CREATE", lines[0]);
        Assert.Contains("no workspace 'ocid1.disworkspace.oc1..none'", lines[1]);
        Assert.Contains("no project 'none'", lines[2]);
    }

    [Fact]
    public async Task Audit_mode_lets_a_refused_call_through_and_logs_it_as_refused()
    {
        await using var cloud = await TestCloud.StartAsync(configure: options => options with { Mode = Mode.Audit });

        Assert.Single(await cloud.As("dana").ListAsync("ListProjects"));
        Assert.False(cloud.Cloud.Decisions.NewestFirst()[0].IsAllowed);
        Assert.Contains("let through by audit mode", cloud.Log);
    }

    [Fact]
    public async Task A_key_is_found_only_under_its_own_workspace_and_kind()
    {
        await using var cloud = await TestCloud.StartAsync();
        var elsewhere = await cloud.As("admin", "other").CreateAsync("CreateProject", new { name = "A", identifier = "A" });

        (await cloud.Admin.SendAsync("GetProject", [elsewhere])).IsNotFound();
        (await cloud.As("admin", "other").SendAsync("GetFolder", [elsewhere])).IsNotFound();
        (await cloud.Admin.SendAsync("CreateFolder", body: new { name = "F", identifier = "F", registryMetadata = new { aggregatorKey = elsewhere } }))
            .IsNotFound();
    }

    [Fact]
    public async Task A_condition_on_an_application_holds_whether_the_path_has_its_key_or_its_ocid()
    {
        await using var cloud = await TestCloud.StartAsync();
        var closed = await cloud.Admin.OkAsync("CreateApplication", body: new { name = "A", identifier = "A" });
        var open = await cloud.Admin.OkAsync("CreateApplication", body: new { name = "B", identifier = "B" });
        await cloud.GrantAsync($"allow group team to read dis-workspaces in tenancy where target.application.key != '{closed.Text("key")}'");

        foreach (var (operation, member) in new[] { ("GetApplication", "key"), ("GetApplication", "id"), ("GetDisApplication", "id") })
        {
            (await cloud.As("dana").SendAsync(operation, [closed.Text(member)])).IsNotFound();
            Assert.Equal("B", (await cloud.As("dana").OkAsync(operation, [open.Text(member)])).Text("name"));
        }
    }

    [Fact]
    public async Task Control_characters_in_a_request_never_reach_the_log_raw()
    {
        await using var cloud = await TestCloud.StartAsync();
        await cloud.Admin.SendAsync("GetProject", ["a\n200 forged\u001b[2J"]);

        Assert.Contains("200 forged", Assert.Single(cloud.Log.TrimEnd().Split('\n')));
        Assert.DoesNotContain('\u001b', cloud.Log);
    }

    [Fact]
    public async Task A_body_over_the_limit_is_refused()
    {
        await using var cloud = await TestCloud.StartAsync();

        (await cloud.Admin.SendAsync("CreateProject", body: new string(' ', 9 << 20), headers: ("expect", "100-continue")))
            .IsError(413, "RequestEntityTooLarge", "8 MiB");
    }

    internal static Task<Answer> CallBlindlyAsync(TestClient client, Operation operation, string key = "key") => client.SendAsync(
        operation.Name,
        [.. Enumerable.Repeat(key, OtherParameter().Count(operation.Route!.Path))],
        operation.Route.Method is "POST" or "PUT" ? new { compartmentId = client.Cloud.TenancyId } : null,
        $"compartmentId={client.Cloud.TenancyId}");

    [GeneratedRegex(@"\{(?!workspaceId)")]
    private static partial Regex OtherParameter();
}
