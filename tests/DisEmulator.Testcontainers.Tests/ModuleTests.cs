using System.Text;
using DotNet.Testcontainers.Builders;
using DotNet.Testcontainers.Configurations;
using DotNet.Testcontainers.Containers;
using Oci.Common.Model;
using Oci.ObjectstorageService;
using static DisEmulator.Testcontainers.Tests.Containers;

namespace DisEmulator.Testcontainers.Tests;

public sealed class ModuleTests
{
    [Fact]
    public async Task By_default_Oracles_SDK_reaches_the_built_in_scenario_and_the_control_API_needs_the_token()
    {
        await using var container = await Builder().StartAsync();
        using var dana = new ObjectStorageClient(await container.ProviderAsync("dana"), endpoint: container.GetConnectionString());

        var listed = await dana.ListObjects(new() { NamespaceName = "acmens", BucketName = "landing" });
        var refusal = await Assert.ThrowsAsync<OciException>(() => dana.ListObjects(new() { NamespaceName = "acmens", BucketName = "timesheets" }));

        Assert.Contains("orders.csv", listed.ListObjects.Objects.Select(item => item.Name));
        Assert.Equal(HttpStatusCode.NotFound, refusal.StatusCode);
        Assert.Equal("OBJECT_INSPECT", Assert.Single(await container.GetControlClient().GetDecisionsAsync(principal: "dana", allowed: false)).Permission);
        await Assert.ThrowsAsync<EmulatorException>(() => new ControlClient(container.GetEndpoint()).GetCredentialsAsync());
    }

    [Fact]
    public async Task Statements_add_up_on_top_of_the_scenario_and_outlast_a_reset()
    {
        await using var container = await Builder()
            .WithPolicyStatements("allow group developers to read dis-workspaces in tenancy")
            .WithScenario(Scenario)
            .WithPolicyStatements("allow group developers to use dis-workspaces in tenancy where all {target.workspace.id = '${workspace:main}', request.operation = 'CreateProject'}")
            .StartAsync();
        await container.GetControlClient().ResetAsync();

        Assert.Equal(HttpStatusCode.OK, (await container.CallAsync("dana", "projects")).Status);
        Assert.Equal(HttpStatusCode.OK, (await container.CallAsync("dana", "projects", Named("Shop"))).Status);
        Assert.Equal(HttpStatusCode.NotFound, (await container.CallAsync("dana", "applications", Named("Shop"))).Status);
    }

    [Fact]
    public async Task Mode_auth_pace_and_token_reach_the_emulator()
    {
        await using var container = await Builder().WithScenario(Scenario)
            .WithMode(Mode.Audit).WithAuth(Auth.Trust).WithPace(Pace.Manual).WithAdminToken("chosen").WithNetworkAliases("dis").StartAsync();

        var health = JsonNode.Parse((await container.ExecAsync(["dis-emulator", "health", "--format", "json"])).Stdout)!;

        Assert.Equal("audit trust manual", $"{health["mode"]} {health["auth"]} {health["pace"]}");
        Assert.Equal(HttpStatusCode.OK, (await container.CallAsync("dana", "projects")).Status);
        Assert.Single(await new ControlClient(container.GetEndpoint(), "chosen").GetDecisionsAsync(allowed: false));
        Assert.Equal("http://dis:8430", container.GetConnectionString(ConnectionMode.Container));
    }

    [Fact]
    public async Task A_scenario_file_finds_the_policy_files_that_are_mapped_beside_it()
    {
        var builder = Builder();
        var file = Path.GetTempFileName();
        await File.WriteAllTextAsync(file, Scenario + "\n    policies: [{name: readers, file: readers.txt}]", Encoding.Unicode);
        builder = builder.WithScenarioFile(file).WithResourceMapping(
            "allow group developers to read dis-family in tenancy"u8.ToArray(), FilePath.Of(DisEmulatorBuilder.ScenarioDirectory + "readers.txt"));
        File.Delete(file);

        await using var container = await builder.StartAsync();

        Assert.Equal(HttpStatusCode.OK, (await container.CallAsync("dana", "projects")).Status);
    }

    [Fact]
    public async Task A_mistake_in_a_statement_fails_the_start_with_the_emulators_reason()
    {
        var builder = Builder().WithPolicyStatements("allow group viewers to mange buckets in tenancy");

        var failure = await Assert.ThrowsAsync<ContainerNotRunningException>(builder.StartAsync);

        Assert.Contains("added-statements.txt:1:24", failure.Message);
    }

    [Fact]
    public void Each_container_has_its_own_token_so_reuse_needs_a_fixed_one()
    {
        var builder = Builder();

        Assert.NotEqual(builder.Build().AdminToken, builder.Build().AdminToken);
        Assert.Equal("AdminToken", Assert.Throws<ArgumentException>(builder.WithAdminToken("").Build).ParamName);
        Assert.Contains("WithAdminToken", Assert.Throws<ArgumentException>(builder.WithReuse(true).Build).Message);
    }
}
