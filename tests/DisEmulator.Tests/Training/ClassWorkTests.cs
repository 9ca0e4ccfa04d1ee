using DisEmulator.Tests.Control;

namespace DisEmulator.Tests.Training;

/// <summary>A class loses no work.</summary>
public sealed class ClassWorkTests : IAsyncLifetime
{
    private const string Listing = "list-workspaces";
    private const string Inspect = "allow group viewers to inspect dis-workspaces in compartment dev";
    private const string Read = "allow group viewers to read dis-workspaces in compartment dev";

    private TestCloud _cloud = null!;
    private SandboxLink _link = null!;

    private TrainingClient Instructor => _cloud.Control().Training;

    private TrainingClient Zoe => _cloud.Control(_link.Token).Training;

    public async ValueTask InitializeAsync()
    {
        _cloud = await TestCloud.StartAsync(configure: options => options with { IsInMemory = false });
        _link = (await Instructor.CreateSandboxesAsync(["Zoë Müller"]))[0];
    }

    public ValueTask DisposeAsync() => _cloud.DisposeAsync();

    [Fact]
    public async Task Going_back_to_a_lab_brings_back_the_answer_and_starting_over_keeps_it_to_read()
    {
        await Zoe.StartLabAsync(Listing);
        await Zoe.SaveStatementsAsync(Listing, [Inspect]);
        await Zoe.StartLabAsync("read-only");
        await _cloud.RestartAsync(options => options);

        Assert.Equal([Inspect], (await Zoe.GetLabAsync(Listing)).Statements);
        Assert.Equal([Inspect], (await Zoe.StartLabAsync(Listing)).Statements);
        Assert.Empty((await Zoe.StartLabAsync(Listing)).Statements!);
        await Zoe.StartLabAsync(Listing);
        Assert.Equal([Inspect], (await HistoryAsync(Listing))[^1].Texts("statements"));
        Assert.Empty(await HistoryAsync("read-only"));
    }

    [Fact]
    public async Task Policies_and_dynamic_groups_from_the_Identity_API_come_back_too_and_what_cannot_is_named()
    {
        const string Lab = "failing-run";
        var sales = (await Zoe.StartLabAsync(Lab)).Facts![0].Value;
        var (admin, root) = (_cloud.As((await _cloud.Control(_link.Token).GetCredentialsAsync()).UserId), _cloud.Id("tenancy", "zoë-müller"));
        string[] statements = ["allow dynamic-group runner to read buckets in compartment lake", "allow dynamic-group runner to manage objects in compartment lake"];
        await admin.OkAsync("CreateDynamicGroup", body: new { compartmentId = root, name = "runner", description = "-", matchingRule = $"resource.id = '{sales}'" });
        await admin.OkAsync("CreatePolicy", body: new { compartmentId = root, name = "mine", description = "-", statements });
        var own = (await admin.OkAsync("CreateCompartment", body: new { compartmentId = root, name = "own", description = "-" })).Text("id");
        statements = ["allow any-user to read buckets in compartment own"];
        await admin.OkAsync("CreatePolicy", body: new { compartmentId = own, name = "stray", description = "-", statements });
        await Zoe.StartLabAsync(Listing);

        var back = await _cloud.ControlAsync($"POST labs/{Lab}/start", null, ControlCalls.Bearer(_link.Token));

        Assert.StartsWith("Your policy stray could not be put back", Assert.Single(back.Json.Texts("warnings")));
        Assert.True((await Zoe.CheckLabAsync(Lab)).Passed);
        Assert.Contains("stray", (await HistoryAsync(Lab))[^1].Objects("policies").Select(policy => policy.Text("name")));
    }

    [Fact]
    public async Task The_instructor_reads_each_attempt_and_checks_without_counting()
    {
        await Zoe.StartLabAsync(Listing);
        await Zoe.SaveStatementsAsync(Listing, [Inspect]);
        await Zoe.CheckLabAsync(Listing);
        await Zoe.SaveStatementsAsync(Listing, [Read]);
        for (var attempt = 0; attempt < 21; attempt++)
        {
            await Zoe.CheckLabAsync(Listing);
        }

        var before = _cloud.Cloud.Store.State;
        var tried = await _cloud.ControlAsync($"POST labs/{Listing}/check?dryRun=true&sandbox={_link.Name}");

        Assert.False(tried.Json.Flag("passed"));
        Assert.Empty(_cloud.Cloud.Store.State.Documents.Except(before.Documents));
        var history = await HistoryAsync(Listing);
        Assert.Equal([.. Enumerable.Range(3, 20).Reverse(), 1], history.Select(answer => (int)answer.Integer("attempt")!));
        Assert.Contains("Vera opens the workspace sales", history[0].Objects("checks").Where(check => check.Flag("passed") == false).Select(check => check.Text("what")));
        Assert.Equal([Inspect], history[^1].Texts("statements"));
    }

    [Fact]
    public async Task The_results_hold_no_cell_that_a_spreadsheet_would_run()
    {
        await Instructor.CreateSandboxesAsync(["=1+\"a\"", "x;@b", "-c", "Anne-Marie"]);
        await Zoe.StartLabAsync(Listing);
        await Zoe.SaveStatementsAsync(Listing, [Inspect]);
        await Zoe.CheckLabAsync(Listing);

        var sheet = (await _cloud.ControlAsync("GET results")).Text;

        Assert.Matches($"\r\n\"Zoë Müller\",\"{Listing}\",\"passed\",\"1\",\"8\",\"8\",\"no\",.*,\"{Inspect}\",\"\",\"\"\r\n", sheet);
        Assert.All(["\"'=1+\"\"a\"\"\"", "\"x;'@b\"", "\"'-c\"", "\"Anne-Marie\""], cell => Assert.Contains($"\r\n{cell},\"{Listing}\",\"new\"", sheet));
    }

    [Fact]
    public async Task Links_can_be_got_again_until_a_new_link_ends_them_all()
    {
        var again = Assert.Single((await _cloud.ControlAsync("POST sandboxes/links")).Json.Objects("items")).Text("token")!;
        async Task<int[]> StatusesAsync() =>
            await Task.WhenAll(new[] { _link.Token, again }.Select(async token => (await _cloud.ControlAsync("GET me", null, ControlCalls.Bearer(token))).Status));

        Assert.All(await StatusesAsync(), status => Assert.Equal(200, status));
        await Instructor.RenewSandboxLinkAsync(_link.Name);
        Assert.All(await StatusesAsync(), status => Assert.Equal(401, status));
    }

    [Fact]
    public async Task A_name_in_any_script_names_a_tenancy_in_which_labs_work()
    {
        const string Lab = "across-tenancies";
        var made = await Instructor.CreateSandboxesAsync(["李明", "王芳", "अनिता शर्मा", "𠮷田"]);
        var learner = _cloud.Control(made[2].Token).Training;
        await learner.StartLabAsync(Lab);
        Assert.Contains((await learner.CheckLabAsync(Lab)).Checks, check => check.Explanation.Contains("define tenancy 'अनिता-शर्मा-partner' as", StringComparison.Ordinal));
        var answer = await learner.RevealAnswerAsync(Lab);
        await learner.SaveStatementsAsync(Lab, answer.Statements, answer.PartnerStatements);

        Assert.Equal(["zoë-müller", "李明", "王芳", "अनिता-शर्मा", "𠮷田"], made.Prepend(_link).Select(link => link.Tenancy));
        Assert.True((await learner.CheckLabAsync(Lab)).Passed);
        Assert.Equal(200, (await _cloud.ControlAsync("GET scenario")).Status);
    }

    [Fact]
    public async Task A_reset_saves_the_class_before_it_removes_it()
    {
        await Zoe.StartLabAsync(Listing);
        await Zoe.SaveStatementsAsync(Listing, [Inspect]);
        Assert.Equal([_link.Name], (await _cloud.ControlAsync("GET reset/preview")).Json.Texts("sandboxes"));

        var backup = (await _cloud.ControlAsync("POST reset")).Json.Text("backup")!;

        Assert.Empty(await Instructor.GetSandboxesAsync());
        Assert.Null((await _cloud.ControlAsync("POST reset")).Json["backup"]);
        await using var file = File.OpenRead(backup);
        await _cloud.Control().LoadSnapshotAsync(file);
        Assert.True((await Zoe.CheckLabAsync(Listing)).Passed);
    }

    [Fact]
    public async Task A_reset_to_another_scenario_can_keep_the_class()
    {
        await Zoe.StartLabAsync(Listing);
        await Zoe.SaveStatementsAsync(Listing, [Inspect]);
        await Zoe.CheckLabAsync(Listing);
        await _cloud.RestartAsync(options => options with { Scenario = SeedData.ScenarioReader.ReadText("tenancies: [{name: newer}]", "newer.yaml") });

        Assert.Equal(200, (await _cloud.ControlAsync("POST reset?keepSandboxes=true")).Status);
        Assert.True((await Zoe.CheckLabAsync(Listing)).Passed);
        await _cloud.RestartAsync(options => options);

        Assert.Equal(["newer", _link.Tenancy, _link.Partner], (await _cloud.Control().GetTenanciesAsync()).Select(tenancy => tenancy.Name));
        Assert.Equal(2, (await HistoryAsync(Listing)).Count);
        Assert.True((await Zoe.CheckLabAsync(Listing)).Passed);
    }

    private async Task<List<JsonObject>> HistoryAsync(string lab) => [.. (await _cloud.ControlAsync($"GET labs/{lab}/history?sandbox={_link.Name}")).Json.Objects("items")];
}
