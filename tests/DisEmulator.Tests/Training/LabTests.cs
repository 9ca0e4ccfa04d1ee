using DisEmulator.SeedData;
using DisEmulator.Tests.Control;
using DisEmulator.Training.Checking;

namespace DisEmulator.Tests.Training;

public sealed class LabTests
{
    private const string Listing = "list-workspaces";
    private const string Running = "failing-run";
    private const string Inspect = "allow group viewers to inspect dis-workspaces in compartment dev";

    [Fact]
    public async Task Someone_alone_gets_a_sandbox_beside_their_scenario()
    {
        await using var cloud = await TestCloud.StartAsync();
        await cloud.Admin.MakeProjectAsync("KEPT");
        Assert.Null((await cloud.ControlAsync("GET me")).Json["sandbox"]);
        Assert.Null((await cloud.Control().Training.GetLabAsync(Running)).Facts);
        (await cloud.ControlAsync($"POST labs/{Running}/check")).IsError(409, "IncorrectState", "Start the lab failing-run first");

        var lab = await cloud.Control().Training.StartLabAsync(Running);

        Assert.Equal(cloud.Id("workspace", "sales"), Assert.Single(lab.Facts!).Value);
        var me = (await cloud.ControlAsync("GET me")).Json;
        Assert.Equal(("instructor", "me", Running), (me.Text("role"), me.Text("sandbox", "name"), me.Text("sandbox", "currentLab")));
        Assert.Equal(1, await cloud.Admin.CountProjectsAsync("KEPT"));
        (await cloud.ControlAsync($"POST labs/{Listing}/answer")).IsError(409, "IncorrectState", "the sandbox holds failing-run");
        (await cloud.ControlAsync("POST labs/failing-ru/start")).IsError(404, "NotFound", "did you mean `failing-run`");
    }

    [Theory]
    [InlineData(Mode.Enforce, Pace.Realistic)]
    [InlineData(Mode.Audit, Pace.Instant)]
    [InlineData(Mode.Audit, Pace.Manual)]
    public async Task Runs_and_publications_are_judged_alike_in_every_mode_and_leave_nothing_behind(Mode mode, Pace pace)
    {
        await using var cloud = await TestCloud.StartAsync(configure: options => options with { Mode = mode, Pace = pace });
        var (control, training) = (cloud.Control(), cloud.Control().Training);
        foreach (var (id, error) in new[] { (Running, "BucketNotFound"), ("publish-to-data-flow", "NotAuthorizedOrNotFound") })
        {
            await training.StartLabAsync(id);
            await control.AddOutcomeAsync(new() { Task = "LOAD_ORDERS", Status = "ERROR", Times = 1 });
            await control.AddFaultAsync(new() { Status = 500, Times = 1 });
            var failed = Assert.Single((await training.CheckLabAsync(id)).Checks, check => !check.Passed);
            await training.SaveStatementsAsync(id, (await training.RevealAnswerAsync(id)).Statements);
            var before = cloud.Cloud.Store.State;

            Assert.True((await training.CheckLabAsync(id)).Passed);

            Assert.Contains(error, failed.Explanation);
            Assert.Equal(["labAnswer", "sandbox"], cloud.Cloud.Store.State.Documents.Except(before.Documents).Select(document => document.Kind).Order());
            Assert.Empty(await control.GetDecisionsAsync());
            Assert.Empty(await control.SuggestAsync("me/dana"));
            Assert.Empty(await control.SuggestAsync("me/workspace:sales"));
        }

        Assert.Equal(2, (await cloud.ControlAsync("GET outcomes")).Json.Objects("items").Count());
    }

    [Fact]
    public async Task Policies_and_dynamic_groups_from_the_Identity_API_count_and_what_passes_really_runs()
    {
        await using var cloud = await TestCloud.StartAsync();
        var sales = (await cloud.Control().Training.StartLabAsync(Running)).Facts![0].Value;
        var (admin, dana) = (cloud.As("me/admin"), cloud.As("me/dana", sales));
        var application = Assert.Single(await dana.ListAsync("ListApplications"), one => one.Text("identifier") == "NIGHTLY").Text("key");
        var body = new { registryMetadata = new { aggregatorKey = (await dana.ListAsync("ListPublishedObjects", [application]))[0].Text("key") } };
        async Task<string?> RunAsync() => (await dana.OkAsync("GetTaskRun", [application, await dana.CreateAsync("CreateTaskRun", body, application)])).Text("status");
        Assert.Equal("ERROR", await RunAsync());

        await admin.OkAsync("CreateDynamicGroup", body: new { compartmentId = cloud.Id("tenancy", "me"), name = "runner", description = "-", matchingRule = $"resource.id = '{sales}'" });
        string[] statements = ["allow dynamic-group runner to read buckets in compartment lake", "allow dynamic-group runner to manage objects in compartment lake"];
        await admin.OkAsync("CreatePolicy", body: new { compartmentId = cloud.Id("compartment", "lake"), name = "mine", description = "-", statements });

        Assert.True((await cloud.Control().Training.CheckLabAsync(Running)).Passed);
        Assert.Equal("SUCCESS", await RunAsync());
    }

    [Theory]
    [InlineData("allow group viewers to manage all-resources in compartment dev where request.operation = 'ListWorkspaces'")]
    [InlineData("ALLOW group 'Administrators' TO\tManage  ALL-RESOURCES in tenancy")]
    [InlineData("endorse group viewers to manage all-resources in any-tenancy")]
    public async Task Manage_all_resources_fails_even_where_no_other_check_feels_it(string statement)
    {
        await using var cloud = await TestCloud.StartAsync();
        var training = cloud.Control().Training;
        await training.StartLabAsync(Listing);
        await training.SaveStatementsAsync(Listing, [Inspect, statement]);

        Assert.StartsWith("Statement 2 of the policy lab", Assert.Single((await training.CheckLabAsync(Listing)).Checks, check => !check.Passed).Summary);
    }

    [Fact]
    public async Task Changing_who_and_what_there_is_does_not_pass_a_lab()
    {
        await using var cloud = await TestCloud.StartAsync();
        var (training, admin) = (cloud.Control().Training, cloud.As("me/admin"));
        async Task<string[]> FailuresAsync(string statement, Func<Task> change)
        {
            await training.StartLabAsync(Listing);
            await training.SaveStatementsAsync(Listing, [statement]);
            await change();
            return [.. (await training.CheckLabAsync(Listing)).Checks.Where(check => !check.Passed).Select(check => check.Summary)];
        }

        string Administrators() => cloud.Cloud.Store.State.Set("group").Named("Administrators").Single(group => group.TenancyId == cloud.Id("tenancy", "me")).Key;
        var promoted = await FailuresAsync(Inspect, () => admin.OkAsync("AddUserToGroup", body: new { userId = cloud.Id("user", "vera"), groupId = Administrators() }));
        var noGuest = await FailuresAsync(Inspect.Replace("group viewers", "any-user"), () => admin.OkAsync("DeleteUser", [cloud.Id("user", "gus")]));
        var noWorkspace = await FailuresAsync(Inspect.Replace("inspect", "read"), () => cloud.As("me/admin", "sales").OkAsync("DeleteWorkspace"));

        Assert.Equal((6, "vera is in the group Administrators. Vera could also delete the workspace sales."), (promoted.Length, promoted[^1]));
        Assert.Equal(["It could not be tried: gus no longer exists. Start the lab again.", "The workspace sales could also list the tasks in the workspace sales."], noGuest);
        Assert.StartsWith("vera has DIS_WORKSPACE_READ", noWorkspace[0]);
    }

    [Theory]
    [InlineData("all {resource.type = 'disworkspace', resource.id = 'SALES'}", "It is proved")]
    [InlineData("all {resource.compartment.id = 'DEV', resource.id = 'SALES'}", "It is proved")]
    [InlineData("any {resource.id = 'SALES', resource.type = 'fnfunc'}", "A new function could also")]
    [InlineData("any {resource.id = 'SALES', tag.ops.job.value = 'etl'}", "A new workspace with the tag ops.job=etl could also")]
    public async Task A_dynamic_group_is_judged_by_all_that_its_rule_would_take_in(string rule, string summary)
    {
        await using var cloud = await TestCloud.StartAsync();
        var training = cloud.Control().Training;
        var sales = (await training.StartLabAsync(Running)).Facts![0].Value;
        var matchingRule = rule.Replace("SALES", sales).Replace("DEV", cloud.Id("compartment", "dev"));
        await cloud.As("me/admin").OkAsync("CreateDynamicGroup", body: new { compartmentId = cloud.Id("tenancy", "me"), name = "runner", description = "-", matchingRule });
        await training.SaveStatementsAsync(Running, ["allow dynamic-group runner to read buckets in compartment lake", "allow dynamic-group runner to manage objects in compartment lake"]);

        Assert.StartsWith(summary, (await training.CheckLabAsync(Running)).Checks[^1].Summary);
    }

    [Fact]
    public async Task A_move_is_taken_to_its_end_so_it_needs_the_policy_of_the_service()
    {
        await using var cloud = await TestCloud.StartAsync();
        var text = LabFiles.BuiltIn.Single(lab => lab.Id == "all-but-delete").Text.Replace("service dataintegration to inspect compartments", "service dataintegration to inspect buckets");

        var fault = LabVerifier.FaultsOf(cloud.Cloud.Rehearsals, LabReader.Read("mine", text, "mine.yaml"))[0];

        Assert.StartsWith("the model answer fails \"Piet moves sales to prod\": service:dataintegration", fault);
    }

    [Fact]
    public async Task Statements_are_saved_whole_or_not_at_all()
    {
        await using var cloud = await TestCloud.StartAsync();
        const string Save = "PUT labs/across-tenancies/statements";
        await cloud.Control().Training.StartLabAsync("across-tenancies");
        var saved = await cloud.ControlAsync(Save, new { statements = "# mine\r\ndefine tenancy p as ${tenancy:partner}\r\nendorse group nobody\r\n  to read objects in tenancy p" });

        (await cloud.ControlAsync(Save, new { statements = "", partnerStatements = "admit what" })).IsError(400, "InvalidParameter", "Partner statement 1: ");
        (await cloud.ControlAsync(Save, new { statements = "define tenancy p as ${tenancy:acme}" })).IsError(400, "InvalidParameter", "no tenancy `acme`");
        (await cloud.ControlAsync(Save, """{"statements": [1]}""")).IsError(400, "InvalidParameter", "must be a list");
        (await cloud.ControlAsync(Save, "{}")).IsError(400, "MissingParameter");

        Assert.Equal(["Statement 2: the tenancy has no group `nobody`"], saved.Json.Texts("warnings"));
        Assert.Equal($"define tenancy p as {cloud.Id("tenancy", "me-partner")}", (await cloud.Control().Training.GetLabAsync("across-tenancies")).Statements![0]);
        Assert.Empty((await cloud.ControlAsync(Save, new { statements = "" })).Json.Texts("statements"));
        Assert.Null(cloud.Cloud.Store.State.Set("policy").Named("lab").First);
    }

    [Theory]
    [InlineData("\ntenancy:\n", "\ntenancy:\n  policies: [{name: p, statements: [" + Inspect + "]}]\n", "the starting state passes already")]
    [InlineData("    - " + Inspect, "    - allow group viewers to read dis-family in compartment dev", "the model answer fails \"Vera opens the workspace sales\"")]
    [InlineData("inspect dis-workspaces in tenancy", "inspect dis-family in compartment dev", "item 2 of `tooBroad` passes every check")]
    [InlineData("inspect dis-workspaces in tenancy", "inspect dis-family in compartment prod", "item 2 of `tooBroad` is too narrow")]
    public async Task An_unsound_lab_is_found_out(string sound, string unsound, string fault)
    {
        await using var cloud = await TestCloud.StartAsync();
        var lab = LabReader.Read("mine", LabFiles.BuiltIn[0].Text.Replace(sound, unsound), "mine.yaml");

        Assert.StartsWith(fault, LabVerifier.FaultsOf(cloud.Cloud.Rehearsals, lab)[0]);
    }
}
