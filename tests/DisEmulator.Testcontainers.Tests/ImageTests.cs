using Docker.DotNet;
using DotNet.Testcontainers.Builders;
using DotNet.Testcontainers.Configurations;
using static DisEmulator.Testcontainers.Tests.Containers;

namespace DisEmulator.Testcontainers.Tests;

/// <summary>What the Dockerfile promises.</summary>
public sealed class ImageTests
{
    [Fact]
    public async Task It_stops_cleanly_and_its_volume_serves_the_next_container()
    {
        var builder = Builder().WithScenario(Scenario).WithEnvironment("DIS_EMULATOR_IN_MEMORY", "false");
        await using var volume = new VolumeBuilder().Build();
        builder = builder.WithVolumeMount(volume, "/data");
        await using var first = await builder.StartAsync();
        var (_, created) = await first.CallAsync("admin", "projects", Named("Kept"));

        // The library's own stop names no time-out, which podman takes for none at all.
        using var engine = Engine();
        await engine.Containers.StopContainerAsync(first.Id, new() { WaitBeforeKillSeconds = 60 });
        await using var second = await builder.StartAsync();

        Assert.Equal(0, await first.GetExitCodeAsync());
        Assert.Equal("Kept", (string?)(await second.CallAsync("admin", $"projects/{created["key"]}")).Json["name"]);
    }

    [Fact]
    public async Task It_runs_without_root_and_its_health_check_tells_a_server_from_none()
    {
        await using var container = await Builder().WithScenario(Scenario).StartAsync();
        using var engine = Engine();
        var image = (await engine.Containers.InspectContainerAsync(container.Id)).Config!;
        var check = image.Healthcheck!.Test!.Skip(1).ToList();

        Assert.Equal("1654:1654", image.User);
        Assert.Equal(0, (await container.ExecAsync(check)).ExitCode);
        Assert.Equal(1, (await container.ExecAsync([.. check, "--endpoint", "http://127.0.0.1:8431"])).ExitCode);
    }

    [Fact]
    public async Task It_knows_time_zones()
    {
        await using var container = await Builder().WithScenario(Scenario).StartAsync();
        var application = (await container.CallAsync("admin", "applications")).Json["items"]![0]!["key"];
        Task<(HttpStatusCode Status, JsonNode Json)> CreateAsync(string name, string timezone) => container.CallAsync(
            "admin",
            $"applications/{application}/schedules",
            new { name, identifier = name, timezone, frequencyDetails = new { modelType = "DAILY", interval = 1, time = new { hour = 2, minute = 0 } } });

        Assert.Equal(HttpStatusCode.OK, (await CreateAsync("A", "Europe/Paris")).Status);
        Assert.Equal(HttpStatusCode.BadRequest, (await CreateAsync("B", "Europe/Atlantis")).Status);
    }

    private static DockerClient Engine() => TestcontainersSettings.OS.DockerEndpointAuthConfig.GetDockerClientBuilder(Guid.NewGuid()).Build();
}
