using DisEmulator.SeedData.Tests;

namespace DisEmulator.Cli.Tests.Policies;

public sealed class DiffCommandTests : IDisposable
{
    private const string Read = "allow group team to read objects in compartment data";

    private const string Scenario = """
        tenancies:
          - name: acme
            compartments: [{name: data, compartments: [dev]}]
            groups: [team, empty]
            users: [{name: dana, groups: [team]}]
            networkSources: [{name: office, addresses: [10.0.0.0/8]}]

        """;

    private readonly TemporaryDirectory _directory = new();

    public void Dispose() => _directory.Dispose();

    [Theory]
    [InlineData(Read + " where target.bucket.name = /a*/", Read + " where target.bucket.name != /*z/")]
    [InlineData(Read + " where request.networkSource.name = 'office'", Read + " where request.utc-timestamp.day-of-week = 'sunday'")]
    [InlineData("allow group empty to {OBJECT_CREATE} in tenancy", "allow group 'Corp'/'Data & more' to use buckets in tenancy")]
    [InlineData("allow group team to manage instances in tenancy where target.instance.id = 'a=b'", "allow group team to {VCN_DELETE, INSTANCE_DELETE} in tenancy")]
    [InlineData("allow group team to manage instances in tenancy where request.operation = 'LaunchInstance'", "allow group team to {TAG_NAMESPACE_USE} in tenancy where request.operation = 'CreateBucket'")]
    [InlineData(Read + " where target.resource.compartment.tag.ops.stage = request.principal.group.tag.ops.stage", "allow any-user to use buckets in tenancy where request.principal.type = 'fnfunc'")]
    [InlineData("endorse group team to read objects in any-tenancy", "admit any-user of any-tenancy to use buckets in compartment data")]
    public async Task Each_example_replays_through_check(string one, string other)
    {
        var (old, now, scenario) = (_directory.Write("old.txt", one), _directory.Write("new.txt", other), _directory.Write("s.yaml", Scenario));
        var diff = await CommandRun.Of("policy", "diff", old, now, "--scenario", scenario, "--format", "json");
        async Task<int> CheckAsync(string policy, JsonNode example) => (await CommandRun.Of(
        [
            "policy", "check", "--scenario", scenario, "--policy", policy,
            .. example.AsObject().SelectMany(member => member.Value is JsonObject with
                ? with.SelectMany(variable => (string[])["--with", $"{variable.Key}={variable.Value}"])
                : [$"--{member.Key}", (string)member.Value!]),
        ])).ExitCode;

        foreach (var (name, verdicts) in new[] { ("gainedExample", (1, 0)), ("lostExample", (0, 1)) })
        {
            var examples = diff.Json["changes"]!.AsArray().Select(change => change![name]).OfType<JsonNode>().ToList();
            Assert.NotEmpty(examples);
            foreach (var example in examples)
            {
                Assert.Equal(verdicts, (await CheckAsync(old, example), await CheckAsync(now, example)));
            }
        }
    }

    [Theory]
    [InlineData(Read, "allow group team to {OBJECT_INSPECT, OBJECT_READ} in compartment data", 0, 0)]
    [InlineData(Read, Read + ":dev", 1, 0)]
    [InlineData("", Read, 1, 1)]
    [InlineData("", Read + " where request.ad = 'x'", 1, 1)]
    [InlineData("", Read + ":nowhere", 2, 2)]
    public async Task Only_a_gain_or_an_undecided_one_fails_on_gained(string old, string now, int onAny, int onGained)
    {
        string[] arguments = ["policy", "diff", _directory.Write("old.txt", old), _directory.Write("new.txt", now), "--scenario", _directory.Write("s.yaml", Scenario)];

        Assert.Equal((onAny, onGained), ((await CommandRun.Of(arguments)).ExitCode, (await CommandRun.Of([.. arguments, "--fail-on", "gained"])).ExitCode));
    }

    [Fact]
    public async Task A_scenario_that_holds_the_new_file_does_not_hide_its_gain_and_says_where_it_is_attached()
    {
        var scenario = _directory.Write("s.yaml", Scenario + "    policies: [{name: team, compartment: data, file: new.txt}]");
        var (old, now) = (_directory.Write("old.txt", "allow group team to inspect objects in compartment dev"), _directory.Write("new.txt", "allow group team to read objects in compartment dev"));

        var change = Assert.Single((await CommandRun.Of("policy", "diff", old, now, "--scenario", scenario, "--format", "json")).Json["changes"]!.AsArray())!;

        Assert.Equal("dana gained data:dev", $"{change["principal"]} {change["change"]} {change["compartment"]}");
    }

    [Fact]
    public async Task A_scenario_and_a_policy_file_do_not_go_together()
    {
        var run = await CommandRun.Of("policy", "diff", _directory.Write("s.json", """{"tenancies": [{"name": "a"}]}"""), _directory.Write("new.txt", Read));

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("is a scenario", run.Error);
    }

    [Fact]
    public async Task Markdown_keeps_users_text_inside_code()
    {
        var now = _directory.Write("new.txt", Read + " where target.bucket.name = '`@all <b>'");

        var run = await CommandRun.Of("policy", "diff", _directory.Write("old.txt", ""), now, "--scenario", _directory.Write("s.yaml", Scenario), "--format", "markdown");

        Assert.StartsWith("### This change grants more access", run.Output);
        Assert.Contains("  - Now: only if `` target.bucket.name = '`@all <b>' ``\n", run.Output);
    }

    [Fact]
    public async Task Lint_writes_SARIF()
    {
        var run = await CommandRun.Of("policy", "lint", _directory.Write("a #1.txt", $"{Read}\nallow grup x"), "--format", "sarif");

        var result = Assert.Single(run.Json["runs"]![0]!["results"]!.AsArray())!;
        var place = result["locations"]![0]!["physicalLocation"]!;
        Assert.Equal("1 2.1.0 syntax error 2:7", $"{run.ExitCode} {run.Json["version"]} {result["ruleId"]} {result["level"]} {place["region"]!["startLine"]}:{place["region"]!["startColumn"]}");
        Assert.EndsWith("/a%20%231.txt", (string)place["artifactLocation"]!["uri"]!);
    }

    [Theory]
    [InlineData("--as new:user?colour=red --in tenancy", "--as: a new user takes KEY=VALUE")]
    [InlineData("--as new:user?tenancy=nowhere --in tenancy", "--as: there is no tenancy")]
    [InlineData("--as dana --in new:user", "--in: a new user is not a compartment")]
    public async Task Check_refuses_a_bad_supposition(string options, string error)
    {
        var run = await CommandRun.Of(["policy", "check", "--operation", "ListBuckets", .. options.Split(' ')]);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(error, run.Error);
    }
}
