using DotNet.Testcontainers.Configurations;

namespace DisEmulator.Testcontainers;

/// <summary>The endpoint without a final slash, as Oracle's clients take it.</summary>
internal sealed class DisEmulatorConnectionStringProvider : ContainerConnectionStringProvider<DisEmulatorContainer, DisEmulatorConfiguration>
{
    protected override string GetHostConnectionString() => Container.GetEndpoint().GetLeftPart(UriPartial.Authority);

    protected override string GetContainerConnectionString() =>
        $"http://{Configuration.NetworkAliases?.FirstOrDefault() ?? Container.IpAddress}:{DisEmulatorBuilder.DisEmulatorPort}";
}
