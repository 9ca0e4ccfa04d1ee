namespace DisEmulator.Tests.Control;

public class TenancyTests
{
    private static string Tenancy(string name) => $$"""
        name: {{name}}
        compartments: [{name: data, compartments: [{name: dev}]}]
        users: [{name: dana}, {name: boss, groups: [Administrators]}]
        workspaces: [{name: main, compartment: "data:dev"}]
        """;

    [Fact]
    public async Task Tenancies_added_side_by_side_come_with_their_ids_and_cannot_reach_each_other()
    {
        await using var cloud = await TestCloud.StartAsync();

        var added = await Task.WhenAll(Enumerable.Range(0, 4).Select(i => cloud.Control().AddTenancyAsync(Tenancy($"t{i}"))));

        Assert.Equal(["t1/boss", "t1/dana"], added[1].Profiles.Select(profile => profile.Principal));
        Assert.Equal(added[1].Compartments["data:dev"], (await cloud.As("t1/boss", added[1].Workspaces["main"]).OkAsync("GetWorkspace")).Text("compartmentId"));
        (await cloud.As("t0/boss", added[1].Workspaces["main"]).SendAsync("GetWorkspace")).IsNotFound();
        var config = await File.ReadAllTextAsync(cloud.Cloud.Data.ConfigFile);
        Assert.All(added, tenancy => Assert.Contains($"[{tenancy.Name}.dana]", config));
    }

    [Fact]
    public async Task A_tenancy_is_reset_alone_even_after_a_restart_and_the_first_stays_first()
    {
        await using var cloud = await TestCloud.StartAsync(configure: options => options with { IsInMemory = false });
        await cloud.Control().AddTenancyAsync(Tenancy("extra"));
        await cloud.In("extra", "boss").MakeProjectAsync("A");
        await cloud.In("acme").MakeProjectAsync("A");
        await cloud.RestartAsync();

        await cloud.Control().ForTenancy("acme").ResetAsync();
        Assert.Equal((0, 1), (await cloud.In("acme").CountProjectsAsync("A"), await cloud.In("extra", "boss").CountProjectsAsync("A")));
        await cloud.Control().ForTenancy("extra").ResetAsync();

        Assert.Equal(0, await cloud.In("extra", "boss").CountProjectsAsync("A"));
        Assert.Equal("admin", (await cloud.Control().GetCredentialsAsync()).Principal);
    }

    [Theory]
    [InlineData("acme", "admin")]
    [InlineData("extra", "boss")]
    public async Task A_reset_brings_back_the_very_documents_and_bodies_in_their_order(string name, string user)
    {
        const string Files = "buckets: [{name: files, objects: {a: one, b: two, c: three}}]";
        await using var cloud = await TestCloud.StartAsync($"{TestCloud.Small}\n    {Files}");
        await cloud.Control().AddTenancyAsync($"{Tenancy("extra")}\nnamespace: extrans\n{Files.Replace("one", "uno")}");
        string[] Stored() => [.. cloud.Cloud.Store.State.Sets.OrderBy(set => set.Key).SelectMany(set => set.Value.All.OrderBy(one => one.TenancyId)).Select(one => one.Etag)];
        var (start, client, first) = (Stored(), cloud.In(name, user), new[] { $"{name}ns", "files", "a" });
        var text = (await client.SendAsync("GetObject", first)).Text;

        for (var round = 0; round < 2; round++)
        {
            await client.OkAsync("DeleteObject", first);
            await client.OkAsync("DeleteWorkspace");
            cloud.Cloud.Collector.Collect();
            await cloud.Control().ForTenancy(name).ResetAsync();

            Assert.Equal(start, Stored());
            Assert.Equal(text, (await client.SendAsync("GetObject", first)).Text);
        }
    }

    [Fact]
    public async Task A_reset_under_a_clock_that_was_set_back_dates_nothing_from_the_future()
    {
        await using var cloud = await TestCloud.StartAsync();
        await cloud.Control().SetClockAsync(new DateTimeOffset(2001, 1, 1, 0, 0, 0, TimeSpan.Zero));

        await cloud.Control().ForTenancy("acme").ResetAsync();

        Assert.StartsWith("2001-", (await cloud.Admin.OkAsync("GetWorkspace")).Text("timeCreated"));
    }

    [Fact]
    public async Task Removing_a_tenancy_leaves_nothing_of_it()
    {
        await using var cloud = await TestCloud.StartAsync();
        string[] Files() => Directory.GetFiles(Path.GetDirectoryName(cloud.Cloud.Data.ConfigFile)!);
        var (documents, files) = (cloud.Cloud.Store.State.Documents.ToHashSet(), Files());
        await cloud.Control().AddTenancyAsync(Tenancy("extra"));
        await cloud.In("extra", "boss").MakeProjectAsync("A", retryToken: "once");

        await cloud.Control().RemoveTenancyAsync("extra");

        Assert.Equal(documents, cloud.Cloud.Store.State.Documents.ToHashSet());
        Assert.Equal(files.Order(), Files().Order());
        Assert.Empty(await cloud.Control().GetDecisionsAsync());
    }

    [Fact]
    public async Task A_new_tenancy_may_name_what_another_holds_but_not_take_its_ids()
    {
        await using var cloud = await TestCloud.StartAsync();
        var taken = $$"""{name: thief, workspaces: [{name: w, id: "{{cloud.Id("workspace", "main")}}"}]}""";

        (await cloud.ControlAsync("POST tenancies", taken)).IsError(409, "Conflict", "another tenancy's workspace");
        await cloud.Control().AddTenancyAsync("""
            name: host
            policies:
              - name: guests
                statements: ["define tenancy acme as ${tenancy:acme}", "define group team as ${group:acme/team}", "admit group team of tenancy acme to read dis-family in tenancy"]
            """);

        Assert.Contains($"define group team as {cloud.Id("group", "team")}", cloud.Cloud.Store.State.Set("policy").Named("guests")[0].Read().Texts("statements"));
    }
}
