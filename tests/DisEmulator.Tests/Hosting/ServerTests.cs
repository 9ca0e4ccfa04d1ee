using DisEmulator.Hosting;
using DisEmulator.SeedData;

namespace DisEmulator.Tests.Hosting;

public class ServerTests
{
    [Fact]
    public async Task After_a_restart_objects_keys_and_unfinished_work_are_still_there()
    {
        await using var cloud = await TestCloud.StartAsync(configure: options => options with { IsInMemory = false, Pace = Pace.Manual });
        var made = await cloud.Admin.SendAsync("CreateProject", body: new { name = " É\0$. ", identifier = "A" });
        await cloud.As("admin", "other").OkAsync("StopWorkspace");
        var config = await File.ReadAllTextAsync(cloud.Cloud.Data.ConfigFile);

        await cloud.RestartAsync(options => options with { NewKey = () => throw new InvalidOperationException("The stored key serves.") });
        await cloud.AdvanceAsync(TimeSpan.FromMinutes(1));

        var read = await cloud.Admin.SendAsync("GetProject", [made.Json.Text("key")]);
        Assert.Equal((made.Text, made["etag"]), (read.Text, read["etag"]));
        Assert.Equal("STOPPED", (await cloud.As("admin", "other").OkAsync("GetWorkspace")).Text("lifecycleState"));
        Assert.Equal(config, await File.ReadAllTextAsync(cloud.Cloud.Data.ConfigFile));
        Assert.False(cloud.Cloud.Seeder.IsStoreFromElsewhere);
    }

    [Fact]
    public async Task A_store_from_another_scenario_is_kept()
    {
        await using var cloud = await TestCloud.StartAsync(configure: options => options with { IsInMemory = false });
        await cloud.RestartAsync(options => options with { Scenario = ScenarioReader.ReadText("tenancies: [{name: newer}]", "newer.yaml") });

        Assert.True(cloud.Cloud.Seeder.IsStoreFromElsewhere);
        Assert.Equal("main", (await cloud.Admin.OkAsync("GetWorkspace")).Text("displayName"));
    }

    [Fact]
    public async Task The_built_in_scenario_has_the_same_keys_on_every_start()
    {
        await using var one = await TestCloud.StartAsync(null);
        await using var two = await TestCloud.StartAsync(null);
        static IEnumerable<string> Addresses(TestCloud cloud) =>
            cloud.Cloud.Store.State.Documents.Where(document => document.Kind != "job").Select(document => $"{document.Kind} {document.Scope} {document.Key}").Order();

        Assert.Equal(Addresses(one), Addresses(two));
        Assert.Contains("Orders", (await one.Admin.ListAsync("ListProjects")).Select(project => project.Text("name")));
        Assert.Matches(@"(?s)\[DEFAULT\].*\[dana\].*\[partner\.admin\]", await File.ReadAllTextAsync(one.Cloud.Data.ConfigFile));
    }

    [Fact]
    public async Task A_data_directory_or_a_port_in_use_gets_a_message_that_says_what_to_do()
    {
        await using var first = await TestCloud.StartAsync();

        var held = await Assert.ThrowsAsync<EmulatorException>(() => Server.StartAsync(first.Cloud.Options));
        var bound = await Assert.ThrowsAsync<EmulatorException>(() => TestCloud.StartAsync(configure: options => options with { Port = first.Server.Endpoint.Port }));

        Assert.Matches("^[^\n]*in use by another dis-emulator.*--data-dir.$", held.Message);
        Assert.Matches($"^[^\n]*{first.Server.Endpoint.Port}.*--port.$", bound.Message);
    }
}
