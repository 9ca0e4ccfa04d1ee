using DisEmulator.SeedData.Tests;

namespace DisEmulator.Cli.Tests.Policies;

public sealed class TestCommandTests : IDisposable
{
    private const string World = """
        tenancies:
          - name: shop
            compartments: [{name: etl, compartments: [nightly]}]
            groups: [loaders]
            users: [{name: lee, groups: [loaders]}]
            networkSources: [{name: office, addresses: [192.0.2.0/24]}]
            workspaces: [{name: orders, compartment: etl}]
          - name: vendor

        """;

    private const string Call = "name: n, as: lee, operation: GetTask, in: etl";

    private readonly TemporaryDirectory _directory = new();

    public void Dispose() => _directory.Dispose();

    [Fact]
    public async Task Each_case_is_decided_with_only_its_own_statements()
    {
        _directory.Write("world.yaml", World);
        var run = await Test("""
            scenario: world.yaml
            cases:
              - {name: given, as: lee, operation: GetTask, in: etl, expect: allow, given: [allow group loaders to read dis-family in tenancy]}
              - {name: and gone again, as: lee, operation: GetTask, in: etl, expect: deny}
              - name: attached below the root, for one workspace
                givenIn:
                  etl: |
                    allow group loaders to read dis-family in compartment nightly
                      where target.workspace.id = '${workspace:orders}'
                as: lee
                operation: GetTask
                in: etl:nightly
                with: {target.workspace.id: "${workspace:orders}"}
                expect: allow
              - name: in the office, in time
                given: ["allow group loaders to use objects in tenancy where all {request.networkSource.name = 'office', request.utc-timestamp before '2001-01-01Z'}"]
                <<: {as: lee, operation: PutObject, permission: OBJECT_OVERWRITE, in: etl, at: 2000-12-31, from: 192.0.2.9, expect: allow}
              - name: across tenancies
                given: ["endorse any-user to read objects in any-tenancy where request.principal.type = 'disworkspace'"]
                givenIn: {vendor: [admit any-group of any-tenancy to read objects in tenancy]}
                <<: {as: "workspace:orders", operation: GetObject, in: vendor/tenancy, expect: allow}
            """);

        Assert.Equal((0, "5 passed, 0 failed\n", ""), (run.ExitCode, run.Output, run.Error));
    }

    [Fact]
    public async Task A_failed_case_is_explained()
    {
        var text = $"{World}cases:\n  - {{{Call}, expect: deny}}\n  - {{{Call}, expect: allow}}";
        var (run, json) = (await Test(text), (await Test(text, "--format", "json")).Json);

        Assert.Equal(1, run.ExitCode);
        Assert.Matches(@"(?s)cases.yaml:11: FAILED n: expected allow, got deny\n.*DIS_WORKSPACE_OBJECT_READ.*\n1 passed, 1 failed\n$", run.Output);
        Assert.Equal((1, 1, "deny"), ((int)json["passed"]!, (int)json["failed"]!, (string)json["cases"]![1]!["actual"]!));
    }

    [Theory]
    [InlineData("name: n, as: leo, operation: GetTask, in: etl, expect: deny", "did you mean `lee`?")]
    [InlineData("name: n, as: lee, operation: GetTsk, in: etl, expect: deny", "did you mean `GetTask`?")]
    [InlineData("name: n, as: lee, operation: GetTask, in: nightly, expect: deny", "did you mean `etl:nightly`?")]
    [InlineData(Call, "a case needs `expect`")]
    [InlineData(Call + ", expect: no", "expected `allow` or `deny`")]
    [InlineData(Call + ", expect: deny, with: {target.folder.key: k}", "GetTask does not carry `target.folder.key`")]
    [InlineData(Call + ", expect: deny, with: {target.object.key: }", "must be text")]
    [InlineData(Call + ", expect: deny, permission: OBJECT_READ", "does not take the permission")]
    [InlineData(Call + ", expect: deny, at: 01/02/2030", "is not a time")]
    [InlineData(Call + ", expect: deny, from: '10.1'", "is not an IP address")]
    [InlineData(Call + ", expect: deny, given: [allow group loaders to read dis-family in compartment nope]", "no compartment `nope`")]
    [InlineData(Call + ", expect: deny, givn: []", "did you mean `given`?")]
    public async Task A_case_that_cannot_be_asked_never_passes_as_a_deny(string body, string words)
    {
        var run = await Test($"{World}cases:\n  - {{{body}}}");

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains("cases.yaml:10:", run.Error, StringComparison.Ordinal);
        Assert.Contains(words, run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(World + "cases: []", "there are no cases")]
    [InlineData(World, "needs `cases`")]
    [InlineData("cases: [{name: n}]", "needs `scenario: PATH` or `tenancies`")]
    [InlineData("scenario: gone.yaml\ncases: [{name: n}]", "there is no such file")]
    [InlineData(World + "scenario: world.yaml\ncases: [{name: n}]", "remove one or the other")]
    public async Task A_file_needs_one_world_and_some_cases(string text, string words) =>
        Assert.Contains(words, (await Test(text)).Error, StringComparison.Ordinal);

    private Task<CommandRun> Test(string text, params string[] options) => CommandRun.Of(["policy", "test", _directory.Write("cases.yaml", text), .. options]);
}
