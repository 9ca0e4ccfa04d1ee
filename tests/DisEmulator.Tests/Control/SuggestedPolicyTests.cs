namespace DisEmulator.Tests.Control;

/// <summary>A program is audited once, and then runs again under nothing but what was suggested. What it makes has new OCIDs by then.</summary>
public sealed class SuggestedPolicyTests : IAsyncLifetime
{
    private const string Scenario = """
        tenancies:
          - name: acme
            namespace: acmens
            compartments: [dev, prod]
            users: [{name: admin, groups: [Administrators]}, dana]
            buckets: [{name: landing, compartment: dev}]
            workspaces: [{name: main, compartment: dev}, {name: older, compartment: dev, createdBy: dana}]
        """;

    private TestCloud _cloud = null!;

    private TestClient Dana => _cloud.As("dana");

    public async ValueTask InitializeAsync() => _cloud = await TestCloud.StartAsync(Scenario, options => options with { Mode = Mode.Audit, IsInMemory = false });

    public ValueTask DisposeAsync() => _cloud.DisposeAsync();

    [Fact]
    public async Task A_workspace_that_the_program_makes_is_open_to_it_and_no_other_is()
    {
        var first = await WorkInNewWorkspaceAsync(Dana, "first", Id("dev"));
        await EnforceAsync("dana");

        var second = await WorkInNewWorkspaceAsync(Dana, "second", Id("dev"));

        Assert.Equal(200, (await first.MakeProjectAsync("AGAIN")).Status);
        (await second.SendAsync("DeleteWorkspace")).IsNotFound();
        await WorkInNewWorkspaceAsync(_cloud.Admin, "later", Id("dev"));
        foreach (var unused in "main older later".Split(' '))
        {
            (await _cloud.As("dana", unused).SendAsync("GetWorkspace")).IsNotFound();
        }
    }

    [Fact]
    public async Task The_next_workspace_may_do_what_the_recorded_one_did_even_once_that_is_deleted()
    {
        var first = await WorkInNewWorkspaceAsync(Dana, "first", Id("dev"));
        Assert.Equal(200, (await ReadBucketAsync("first")).Status);
        await first.OkAsync("DeleteWorkspace");
        var notes = (await _cloud.ControlAsync("GET suggest?principal=dana")).Json.Texts("notes");
        await EnforceAsync("dana", "workspace:first");

        await WorkInNewWorkspaceAsync(Dana, "second", Id("dev"));
        await WorkInNewWorkspaceAsync(_cloud.Admin, "elsewhere", Id("prod"));

        Assert.Contains(notes, note => note.Contains("`workspace:first`", StringComparison.Ordinal));
        Assert.Equal(200, (await ReadBucketAsync("second")).Status);
        foreach (var other in "main older elsewhere".Split(' '))
        {
            Assert.Equal(404, (await ReadBucketAsync(other)).Status);
        }
    }

    [Fact]
    public async Task A_compartment_that_the_program_makes_and_deletes_goes_by_its_name()
    {
        await WorkInNewCompartmentAsync();
        await EnforceAsync("dana");

        await WorkInNewCompartmentAsync();

        var namesake = await _cloud.Admin.OkAsync("CreateCompartment", body: new { name = "scratch", description = "x", compartmentId = Id("prod") });
        foreach (var compartmentId in new[] { Id("dev"), namesake.Text("id") })
        {
            (await Dana.SendAsync("CreateWorkspace", body: new { displayName = "stray", compartmentId })).IsNotFound();
        }
    }

    private string Id(string compartment) => _cloud.Id("compartment", compartment);

    private Task<Answer> ReadBucketAsync(string workspace) => _cloud.As($"workspace:{workspace}").SendAsync("GetBucket", ["acmens", "landing"]);

    private async Task EnforceAsync(params string[] principals)
    {
        var policies = await Task.WhenAll(principals.Select(principal => _cloud.Control().SuggestAsync(principal)));
        await _cloud.RestartAsync(options => options with { Mode = Mode.Enforce });
        await _cloud.Admin.OkAsync(
            "CreatePolicy", body: new { name = "suggested", description = "x", compartmentId = _cloud.TenancyId, statements = policies.SelectMany(policy => policy) });
    }

    private static async Task<TestClient> WorkInNewWorkspaceAsync(TestClient client, string displayName, string? compartmentId)
    {
        var made = await client.SendAsync("CreateWorkspace", body: new { displayName, compartmentId });
        await client.OkAsync("GetWorkRequest", [made["opc-work-request-id"]]);
        var inside = client with { WorkspaceId = client.Cloud.Cloud.Store.State.Set("workspace").Named(displayName).Single(one => one.State == "ACTIVE").Key };
        await inside.OkAsync("GetWorkspace");
        await inside.CreateAsync("CreateProject", new { name = "A", identifier = "A" });
        return inside;
    }

    private async Task WorkInNewCompartmentAsync()
    {
        var id = (await Dana.OkAsync("CreateCompartment", body: new { name = "scratch", description = "x", compartmentId = Id("dev") })).Text("id");
        await Dana.OkAsync("ListCompartments", query: $"compartmentId={id}");
        await Dana.OkAsync("CreateBucket", ["acmens"], new { name = "work", compartmentId = id });
        await Dana.OkAsync("DeleteBucket", ["acmens", "work"]);
        await (await WorkInNewWorkspaceAsync(Dana, "inside", id)).OkAsync("DeleteWorkspace");
        await Dana.OkAsync("DeleteCompartment", [id]);
    }
}
