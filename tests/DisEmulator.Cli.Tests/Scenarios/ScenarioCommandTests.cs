using System.Text;
using DisEmulator.SeedData;
using DisEmulator.SeedData.Tests;

namespace DisEmulator.Cli.Tests.Scenarios;

/// <summary>The fixtures are what the OCI CLI 3.89 and OpenTofu with Oracle's provider 8.3 printed against the emulator.</summary>
public sealed class ScenarioCommandTests : IDisposable
{
    private readonly TemporaryDirectory _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task What_the_CLI_lists_gives_the_access_of_the_tenancy_that_it_listed()
    {
        var import = await CommandRun.Of("scenario", "import", Fixture("cli"));
        var imported = _folder.Write("imported.yaml", import.Output);

        Assert.Equal(0, import.ExitCode);
        Assert.Contains("warning: The tenancy uses denies", import.Error);
        Assert.Equal(0, (await CommandRun.Of("policy", "diff", Fixture("origin.yaml"), imported)).ExitCode);
        Assert.Equal(0, (await CheckAsync(imported, "dana", "DeleteWorkspace", "test:live")).ExitCode);
        Assert.Equal(1, (await CheckAsync(imported, "dana", "DeleteWorkspace", "live")).ExitCode);
        Assert.Equal(0, (await CheckAsync(imported, "Staff/sam@example.com", "GetWorkspace", "test:live")).ExitCode);
        Assert.Contains("- deny group 'Staff'/'builders' to manage dis-workspaces in compartment live", import.Output);
    }

    [Theory]
    [InlineData("utf-16")]
    [InlineData("utf-8")]
    public async Task PowerShell_s_files_and_their_concatenation_give_the_same_scenario(string encodingName)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        foreach (var file in Directory.GetFiles(Fixture("cli")))
        {
            // A list of members is known by the name of its file, and so stays alone.
            using var saved = new FileStream(Path.Combine(_folder.Path, file.Contains("ocid1.", StringComparison.Ordinal) ? Path.GetFileName(file) : "all.json"), FileMode.Append);
            saved.Write([.. encoding.GetPreamble(), .. encoding.GetBytes(File.ReadAllText(file).ReplaceLineEndings("\r\n"))]);
        }

        _folder.Write("empty.json", encoding.GetPreamble());

        Assert.Equal((await CommandRun.Of("scenario", "import", Fixture("cli"))).Output, (await CommandRun.Of("scenario", "import", Path.Combine(_folder.Path, "*.json"))).Output);
    }

    [Theory]
    [InlineData("state.json", true)]
    [InlineData("plan.json", false)]
    public async Task Terraform_s_modules_keep_their_places_and_an_unknown_statement_is_named(string file, bool isKnown)
    {
        var (import, lint) = (await CommandRun.Of("scenario", "import", Fixture($"terraform/{file}"), "--format", "json"), await CommandRun.Of("policy", "lint", Fixture($"terraform/{file}")));
        var imported = _folder.Write("imported.json", import.Output);

        Assert.Equal(0, (await CheckAsync(imported, "bo", "CreateWorkspace", "test:live")).ExitCode);
        Assert.Equal(1, (await CheckAsync(imported, "bo", "CreateWorkspace", "test")).ExitCode);
        Assert.Equal(isKnown ? 0 : 1, (await CheckAsync(imported, "workspace:sales", "GetObject", "test")).ExitCode);
        Assert.Equal(!isKnown, import.Error.Contains("(`oci_identity_policy.workspace`) are unknown until apply", StringComparison.Ordinal));
        Assert.EndsWith(isKnown ? "3 statements, 0 errors, 0 warnings\n" : "1 statement, 0 errors, 1 warning\n", lint.Output);
    }

    [Fact]
    public async Task An_export_starts_an_emulator_that_exports_the_same()
    {
        await using var origin = await EmulatorHost.StartAsync(new() { ScenarioFile = Fixture("origin.yaml") });
        await origin.Control.AddTenancyAsync(
            "{name: other, limits: {policies: 120}, resources: [{name: web, type: instance}], subnets: [s], secrets: [k], tagNamespaces: [{name: old, retired: true, tags: [{name: t, values: [a]}]}]}");
        var export = await CommandRun.Of("scenario", "export", "--endpoint", origin.Endpoint.ToString());
        await using var copy = await EmulatorHost.StartAsync(new() { Scenario = export.Output });
        var other = ScenarioReader.ReadText(export.Output, "export").Tenancies[1];

        Assert.Equal(export.Output, (await CommandRun.Of("scenario", "export", "--endpoint", copy.Endpoint.ToString())).Output);
        Assert.DoesNotContain("warning", export.Error);
        Assert.Equal((120, "instance", "s", "k"), (other.Limits.Policies, other.Resources[0].Type, other.Subnets[0].Name, other.Secrets[0].Name));
        Assert.Equal((true, "a"), (other.TagNamespaces[0].IsRetired, other.TagNamespaces[0].Tags[0].Values[0]));
        Assert.DoesNotContain("other", (await ExportOfAsync(origin.Control.ForTenancy("acme"))).ToJsonString());
    }

    [Theory]
    [InlineData("no such file", "missing.json")]
    [InlineData("this is not JSON", "origin.yaml")]
    [InlineData("did you mean `eu-frankfurt-1`", "cli", "--region", "eu-frankfurt")]
    [InlineData("--name cannot hold a space", "cli", "--name", "a b")]
    public async Task What_cannot_be_imported_prints_no_scenario(string cause, string file, params string[] flags)
    {
        var import = await CommandRun.Of(["scenario", "import", Fixture(file), .. flags]);

        Assert.Equal((2, ""), (import.ExitCode, import.Output));
        Assert.Contains(cause, import.Error);
    }

    private static Task<JsonObject> ExportOfAsync(ControlClient client) => client.Connection.SendAsync(HttpMethod.Get, "scenario", null, CancellationToken.None);

    private static string Fixture(string name) => Path.Combine(AppContext.BaseDirectory, "Scenarios", "Fixtures", name);

    private static Task<CommandRun> CheckAsync(string scenario, string who, string operation, string compartment) =>
        CommandRun.Of("policy", "check", "--scenario", scenario, "--as", who, "--operation", operation, "--in", compartment);
}
