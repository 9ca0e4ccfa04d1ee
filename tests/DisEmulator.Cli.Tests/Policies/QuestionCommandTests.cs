using DisEmulator.Policy;
using DisEmulator.SeedData;
using DisEmulator.SeedData.Tests;

namespace DisEmulator.Cli.Tests.Policies;

/// <summary><c>check</c>, <c>who-can</c> and <c>diff</c>, over the built-in scenario.</summary>
public sealed class QuestionCommandTests
{
    [Theory]
    [InlineData("--as dana --operation StopWorkspace --in data:dev", 0)]
    [InlineData("--as dana --operation DeleteWorkspace --in data:dev", 1)]
    [InlineData("--as otto --operation CreateTaskRun --in data:dev", 1)]
    [InlineData("--as otto --operation CreateTaskRun --in data:dev --with target.application.key=${application:sales/NIGHTLY}", 0)]
    [InlineData("--as workspace:sales --operation GetObject --in data:dev", 0)]
    [InlineData("--as group:viewers --operation GetWorkspace --in data:dev", 0)]
    [InlineData("--as group:viewers --operation StopWorkspace --in data:dev", 1)]
    [InlineData("--as resource:starter --operation CreateTaskRun --in data:dev --with target.application.key=${application:sales/NIGHTLY}", 0)]
    [InlineData("--as resource:starter --operation CreateTaskRun --in data:dev --with target.application.key=${application:sales/EXPERIMENTS}", 1)]
    public async Task Check_answers_with_its_exit_code(string options, int exitCode)
    {
        var run = await Policy($"check {options} --format json");

        Assert.Equal((exitCode, exitCode == 0), (run.ExitCode, (bool)run.Json["allowed"]!));
    }

    [Fact]
    public async Task Check_names_every_bad_option()
    {
        var run = await Policy("check --as dna --operation ListWorkspaces --in dev --with x --with target.workspace.id=w");

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Equal(["--as:", "--in:", "--with:", "--with:"], run.Error.TrimEnd().Split('\n').Select(line => line.Split(' ')[1]).Order());
    }

    [Theory]
    [InlineData("--operation CreateTaskRun --in data:dev", "admin allowed, dana allowed, otto conditional, resource:starter conditional")]
    [InlineData("--operation CreateTaskRun --in data:dev --with target.application.key=other", "admin allowed, dana allowed")]
    [InlineData("--operation GetObject --in partner/lake", "dana allowed, partner/admin allowed")]
    [InlineData("--operation DeleteObject --in data:dev", "admin allowed, dana allowed, workspace:sales allowed")]
    public async Task Who_can_lists_the_allowed_and_then_the_conditional(string options, string expected) => Assert.Equal(
        expected, string.Join(", ", (await Policy($"who-can {options} --format json")).Json["principals"]!.AsArray().Select(one => $"{one!["principal"]} {one["access"]}")));

    [Fact]
    public async Task Who_can_shows_resources_and_the_groups_that_have_no_members_yet()
    {
        using var directory = new TemporaryDirectory();
        var scenario = directory.Write("s.yaml", "tenancies: [{name: a, groups: [Staff/new], resources: [f], policies: [{name: p, statements: allow any-group to read buckets in tenancy}]}]");

        var answer = (await CommandRun.Of("policy", "who-can", "--operation", "GetBucket", "--in", "tenancy", "--scenario", scenario, "--format", "json")).Json;

        Assert.Equal(["admin", "resource:f"], answer["principals"]!.AsArray().Select(one => (string?)one!["principal"]));
        Assert.Equal("group:Staff/new", (string?)Assert.Single(answer["emptyGroups"]!.AsArray())!["principal"]);
    }

    [Fact]
    public async Task Diff_says_who_gains_what_and_by_which_statement()
    {
        using var directory = new TemporaryDirectory();
        var old = directory.Write("old.yaml", BuiltInScenario.Text);
        var now = directory.Write("new.yaml", BuiltInScenario.Text.Replace(" where request.permission != 'DIS_WORKSPACE_DELETE'", "", StringComparison.Ordinal));

        var (same, gain) = (await CommandRun.Of("policy", "diff", old, old), await CommandRun.Of("policy", "diff", old, now));
        var loss = Assert.Single((await CommandRun.Of("policy", "diff", now, old, "--format", "json")).Json["changes"]!.AsArray())!;

        Assert.Equal((0, "No change in access.\n"), (same.ExitCode, same.Output));
        Assert.Equal((1, """
            dana gains 1 operation in data:dev
              DeleteWorkspace
              was: refused
              now: allowed
                   allow group developers to manage dis-family in compartment dev  (policy developers of acme)

            Access changes for 1 principal.

            """), (gain.ExitCode, gain.Output));
        Assert.Equal("dana lost DeleteWorkspace", $"{loss["principal"]} {loss["change"]} {loss["operations"]![0]}");
    }

    [Fact]
    public void The_built_in_scenario_lints_clean() =>
        Assert.All(BuiltInScenario.Load().ToPolicyModel(), tenancy => Assert.Empty(PolicyLinter.Lint(tenancy.Policies)));

    private static Task<CommandRun> Policy(string arguments) => CommandRun.Of(["policy", .. arguments.Split(' ')]);
}
