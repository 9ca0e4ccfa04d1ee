using DisEmulator.SeedData;
using DisEmulator.Tests.Control;

namespace DisEmulator.Tests.Hosting;

/// <summary><c>--policy</c> on a data directory that exists already.</summary>
public sealed class AddedPolicyTests
{
    private const string Acme = "tenancies: [{name: acme, compartments: [dev], groups: [team], users: [{name: dana, groups: [team]}], workspaces: [{name: main, compartment: dev}]}]";

    [Fact]
    public async Task Each_start_puts_its_statements_in_force_and_keeps_the_rest()
    {
        await using var cloud = await TestCloud.StartAsync(Acme, options => options with { IsInMemory = false });
        await cloud.Admin.MakeProjectAsync("KEPT");
        async Task<int> StatusWithAsync(string verb)
        {
            await StartAsync(cloud, Acme, $"allow group team to {verb} dis-workspaces in tenancy");
            Assert.False(cloud.Cloud.Seeder.IsStoreFromElsewhere);
            return (await cloud.As("dana").SendAsync("GetWorkspace")).Status;
        }

        Assert.Equal((200, 404, 200), (await StatusWithAsync("read"), await StatusWithAsync("inspect"), await StatusWithAsync("read")));
        Assert.Equal(1, await cloud.Admin.CountProjectsAsync("KEPT"));
    }

    [Fact]
    public async Task Statements_that_do_not_fit_the_store_are_said_not_to_be_in_force()
    {
        await using var cloud = await TestCloud.StartAsync(Acme, options => options with { IsInMemory = false });

        await StartAsync(cloud, Acme.Replace("[dev]", "[dev, prod]"), "allow group team to read dis-workspaces in compartment prod");

        Assert.Contains("NOT in force", cloud.Cloud.Seeder.AddedPolicyNote);
        Assert.True(cloud.Cloud.Seeder.IsStoreFromElsewhere);
    }

    private static Task StartAsync(TestCloud cloud, string scenario, string statement) =>
        cloud.RestartAsync(options => options with { Scenario = ScenarioReader.ReadText(scenario, "scenario.yaml", new AddedPolicy(statement, "policy.txt")) });
}
