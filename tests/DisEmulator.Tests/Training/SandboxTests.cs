using static DisEmulator.Tests.Control.ControlCalls;

namespace DisEmulator.Tests.Training;

public sealed class SandboxTests : IAsyncLifetime
{
    private const string Lab = "all-but-delete";

    private TestCloud _cloud = null!;
    private SandboxLink _ada = null!;
    private SandboxLink _bob = null!;

    private TrainingClient Instructor => _cloud.Control("secret").Training;

    private TrainingClient Ada => _cloud.Control(_ada.Token).Training;

    public async ValueTask InitializeAsync()
    {
        _cloud = await TestCloud.StartAsync(configure: options => options with { AdminToken = "secret", IsInMemory = false });
        var links = await Instructor.CreateSandboxesAsync(["Ada Lovelace", "bob"]);
        (_ada, _bob) = (links[0], links[1]);
    }

    public ValueTask DisposeAsync() => _cloud.DisposeAsync();

    [Fact]
    public async Task Any_persons_name_will_do_and_a_class_is_made_whole_or_not_at_all()
    {
        var made = await Instructor.CreateSandboxesAsync([" Acme ", "ada_lovelace", "李", "<b>50% & \"more\"?#<b>"]);
        foreach (var (names, message) in new (string[], string)[]
        {
            (["new", "BOB"], "exists already"), (["new", "NEW"], "given twice"), (["new", ".."], "no letter or digit"),
            (["a/b"], "slash"), (["a\u001b[2J"], "<U+001B>"), ([new('x', 61)], "longer than 60"), ([], "1 to 500"),
        })
        {
            Assert.Contains(message, (await Assert.ThrowsAsync<EmulatorException>(() => Instructor.CreateSandboxesAsync(names))).Message);
        }

        Assert.Equal(["acme-2", "ada-lovelace-2", "李", "b-50-more-b"], made.Select(link => link.Tenancy));
        Assert.Equal($"{_cloud.Server.Endpoint}#/labs?token={_ada.Token}", _ada.Url.ToString());
        await Instructor.DeleteSandboxAsync(made[3].Name);
        Assert.Equal(["Ada Lovelace", "bob", "Acme", "ada_lovelace", "李"], (await Instructor.GetSandboxesAsync()).Select(sandbox => sandbox.Name));
    }

    [Fact]
    public async Task Sandboxes_links_policies_and_progress_outlive_a_restart_even_with_other_labs()
    {
        await Ada.StartLabAsync("read-only");
        await Ada.StartLabAsync(Lab);
        await Ada.CheckLabAsync(Lab);
        await Ada.SaveStatementsAsync(Lab, (await Instructor.ForSandbox("ada lovelace").RevealAnswerAsync(Lab)).Statements);

        await _cloud.RestartAsync(options => options with { Labs = [SeedData.LabFiles.BuiltIn[0]] });

        Assert.True((await Ada.CheckLabAsync(Lab)).Passed);
        var all = await Instructor.GetSandboxesAsync();
        var (ada, bob, done) = (all[0], all[1], all[0].Progress[Lab]);
        Assert.Equal((Lab, 1, "started"), (ada.CurrentLab, ada.Passed, ada.Progress["read-only"].Status));
        Assert.Equal(("passed", 2, 10, false), (done.Status, done.Attempts, done.ChecksPassed, done.SawAnswer));
        Assert.Equal((null, 0), (bob.CurrentLab, bob.Progress.Count));
    }

    [Fact]
    public async Task A_learners_reset_goes_back_to_the_start_of_their_lab_and_keeps_progress_and_keys()
    {
        var (own, bob) = (_cloud.Control(_ada.Token), _cloud.Control(_bob.Token).Training);
        var key = await own.GetCredentialsAsync();
        await own.ResetAsync();
        var start = await Ada.StartLabAsync(Lab);
        await bob.StartLabAsync(Lab);
        await bob.SaveStatementsAsync(Lab, []);
        await Ada.SaveStatementsAsync(Lab, (await Ada.RevealAnswerAsync(Lab)).Statements);
        await Ada.CheckLabAsync(Lab);

        await own.ResetAsync();

        Assert.Equal(start.Statements, (await Ada.GetLabAsync(Lab)).Statements);
        var (result, now) = (await Ada.CheckLabAsync(Lab), await own.GetCredentialsAsync());
        Assert.Equal((false, "passed", true), (result.Passed, result.Progress.Status, result.Progress.SawAnswer));
        Assert.Equal((key.UserId, key.Fingerprint), (now.UserId, now.Fingerprint));
        Assert.Empty((await bob.GetLabAsync(Lab)).Statements!);
    }

    [Fact]
    public async Task A_learner_is_refused_what_is_server_wide_and_told_nothing_of_anyone_else()
    {
        await Ada.StartLabAsync(Lab);
        await _cloud.Control(_bob.Token).Training.StartLabAsync(Lab);
        await _cloud.In("bob", "piet").SendAsync("DeleteProject", ["none"]);
        await _cloud.Control(_bob.Token).AddFaultAsync(new() { Status = 500, Principal = "piet" });
        await _cloud.Control(_bob.Token).AddOutcomeAsync(new() { Task = "BOB" });

        foreach (var request in new[] { "GET sandboxes", "POST sandboxes", "DELETE sandboxes/bob", "POST sandboxes/bob/token", "POST sandboxes/links", "GET results", "POST clock", "GET snapshot", "PUT snapshot", "POST tenancies" })
        {
            (await _cloud.ControlAsync(request, "{}", Bearer(_ada.Token))).IsError(403, "Forbidden", "whole server");
        }

        foreach (var request in new[] { "GET me", "GET labs", $"GET labs/{Lab}", $"GET labs/{Lab}/history", $"POST labs/{Lab}/start", $"PUT labs/{Lab}/statements", $"POST labs/{Lab}/check", $"POST labs/{Lab}/answer" })
        {
            (await _cloud.ControlAsync($"{request}?sandbox=bob", "{}", Bearer(_ada.Token))).IsError(404, "NotFound", "There is no sandbox 'bob'.");
            (await _cloud.ControlAsync($"{request}?tenancy=bob", "{}", Bearer(_ada.Token))).IsError(404, "NotFound", "There is no tenancy 'bob'.");
        }

        foreach (var route in new[] { "me", "reset/preview", "labs", $"labs/{Lab}", "credentials", "tenancies", "decisions", "faults", "outcomes", "console/directory" })
        {
            var answer = await _cloud.ControlAsync($"GET {route}", null, Bearer(_ada.Token));
            Assert.Equal(200, answer.Status);
            Assert.All(["\"bob", "\"acme", _cloud.Id("tenancy", "bob")], secret => Assert.DoesNotContain(secret, answer.Text, StringComparison.OrdinalIgnoreCase));
        }

        Assert.Equal([_ada.Tenancy, _ada.Partner], (await _cloud.Control(_ada.Token).GetTenanciesAsync()).Select(tenancy => tenancy.Name));
        (await _cloud.ControlAsync($"POST labs/{Lab}/start?tenancy={_ada.Partner}", null, Bearer(_ada.Token))).IsError(403, "Forbidden");
    }

    [Fact]
    public async Task A_link_lapses_when_it_is_renewed_or_its_sandbox_goes_and_a_namesake_starts_afresh()
    {
        var before = (await Instructor.GetSandboxesAsync())[1];
        var documents = _cloud.Cloud.Store.State.Documents.Count();
        await _cloud.Control(_bob.Token).Training.StartLabAsync("across-tenancies");

        var renewed = await Instructor.RenewSandboxLinkAsync("Ada Lovelace");
        await Instructor.DeleteSandboxAsync("bob");
        await Instructor.CreateSandboxesAsync(["bob"]);

        (await _cloud.ControlAsync("GET me", null, Bearer(_ada.Token))).IsError(401, "NotAuthenticated");
        (await _cloud.ControlAsync("GET me", null, Bearer(_bob.Token))).IsError(401, "NotAuthenticated");
        var me = (await _cloud.ControlAsync("GET me", null, Bearer(renewed.Token))).Json;
        Assert.Equal(("learner", "Ada Lovelace"), (me.Text("role"), me.Text("sandbox", "name")));
        Assert.NotEqual(before.TenancyId, (await Instructor.GetSandboxesAsync())[1].TenancyId);
        Assert.Equal(documents, _cloud.Cloud.Store.State.Documents.Count());
    }

    [Fact]
    public async Task Starting_a_lab_brings_back_a_partner_that_was_removed()
    {
        await Ada.StartLabAsync("across-tenancies");
        await _cloud.Control("secret").RemoveTenancyAsync(_ada.Partner);
        Assert.False((await Ada.CheckLabAsync("across-tenancies")).Passed);

        await Ada.StartLabAsync("across-tenancies");

        Assert.Equal(2, (await _cloud.Control(_ada.Token).GetTenanciesAsync()).Count);
    }

    [Fact]
    public async Task The_instructor_is_warned_of_each_setting_that_leaves_learners_unseparated()
    {
        async Task<string> WarningsAsync() => string.Join('\n', (await _cloud.ControlAsync("GET sandboxes", null, Bearer("secret"))).Json.Texts("warnings"));
        string[] flags = ["--admin-token", "--auth trust", "--mode audit"];

        await _cloud.RestartAsync(options => options with { Auth = Auth.Verify });
        var guarded = await WarningsAsync();
        await _cloud.RestartAsync(options => options with { AdminToken = null, Auth = Auth.Trust, Mode = Mode.Audit });
        var open = await WarningsAsync();

        Assert.All(flags, flag => Assert.DoesNotContain(flag, guarded));
        Assert.All(flags, flag => Assert.Contains(flag, open));
    }
}
