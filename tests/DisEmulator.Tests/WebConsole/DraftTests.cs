using DisEmulator.SeedData;
using DisEmulator.Tests.Control;

namespace DisEmulator.Tests.WebConsole;

public sealed class DraftTests
{
    [Fact]
    public async Task The_editor_finds_nothing_in_the_answer_to_any_lab()
    {
        await using var cloud = await TestCloud.StartAsync();
        foreach (var id in (await cloud.ControlAsync("GET labs")).Json.Objects("items").Select(lab => lab.Text("id")))
        {
            await cloud.ControlAsync($"POST labs/{id}/start");
            var answer = (await cloud.ControlAsync($"POST labs/{id}/answer")).Json;

            Assert.NotEmpty(answer.Texts("statements"));
            foreach (var (tenancy, member) in new[] { ("me", "statements"), ("me-partner", "partnerStatements") }.Where(side => answer.Texts(side.Item2).Any()))
            {
                var findings = (await CheckAsync(cloud, tenancy, string.Join('\n', answer.Texts(member)))).Objects("findings");
                Assert.Empty(findings.Select(finding => $"{id}: {finding.Text("message")}"));
            }
        }
    }

    [Fact]
    public async Task A_placeholder_stands_for_what_it_would_in_a_scenario_or_a_lab()
    {
        await using var cloud = await TestCloud.StartAsync(scenario: null);
        const string Define = "define tenancy partner as ${tenancy:partner}";
        const string Others = "allow group viewers to read dis-family in compartment id ${compartment:data:dev} where target.folder.key = '${folder:sales/ORDERS.STAGING}'";
        await cloud.ControlAsync("POST labs/across-tenancies/start");

        var (own, inLab) = (await CheckAsync(cloud, "acme", $"{Define}\n{Others}"), await CheckAsync(cloud, "me", Define));

        Assert.DoesNotContain(own.Objects("findings").Concat(inLab.Objects("findings")), finding => finding.Text("severity") == "error");
        Assert.Equal(
            [$"define tenancy partner as {cloud.Id("tenancy", "partner")}", new ScenarioNames(BuiltInScenario.Load()).Expand(Others, (_, fault) => Assert.Fail(fault))],
            own.Texts("statements"));
        Assert.EndsWith(cloud.Id("tenancy", "me-partner"), inLab.Texts("statements").Single());
    }

    [Fact]
    public async Task Findings_keep_their_places_in_the_text_and_a_token_names_no_other_tenancy()
    {
        await using var cloud = await TestCloud.StartAsync(ControlCalls.TwoTenancies);
        const string Text = "define tenancy t as ${tenancy:acme}\nallow any-group to read objects in compartment id ${compartment:lake} wher x";

        var answer = await cloud.ControlAsync(
            "POST console/policy/check", new { compartmentId = cloud.Id("tenancy", "beta"), text = Text }, ControlCalls.Bearer(await cloud.IssueTokenAsync("beta")));

        Assert.Equal([(1, 21), (2, 71)], answer.Json.Objects("findings").Select(finding => (finding.Integer("from", "line")!.Value, finding.Integer("from", "column")!.Value)));
        Assert.DoesNotContain(cloud.TenancyId, answer.Text);
    }

    // As in a lab's editor, the draft stands in for the policy "lab".
    private static async Task<JsonNode> CheckAsync(TestCloud cloud, string tenancy, string text)
    {
        var compartmentId = cloud.Id("tenancy", tenancy);
        var id = cloud.Cloud.Store.State.Set("policy").Named("lab").FirstOrDefault(policy => policy.TenancyId == compartmentId)?.Key;
        return (await cloud.ControlAsync("POST console/policy/check", new { id, compartmentId, text })).Json;
    }
}
