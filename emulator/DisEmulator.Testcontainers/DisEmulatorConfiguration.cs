using Docker.DotNet.Models;
using DotNet.Testcontainers.Builders;
using DotNet.Testcontainers.Configurations;

namespace DisEmulator.Testcontainers;

/// <summary>What a <see cref="DisEmulatorBuilder"/> has been told.</summary>
public sealed class DisEmulatorConfiguration : ContainerConfiguration
{
    internal DisEmulatorConfiguration(byte[]? scenario = null, IEnumerable<string>? policyStatements = null) =>
        (Scenario, PolicyStatements) = (scenario, policyStatements);

    internal DisEmulatorConfiguration(IResourceConfiguration<CreateContainerParameters> resourceConfiguration)
        : base(resourceConfiguration)
    {
    }

    internal DisEmulatorConfiguration(IContainerConfiguration resourceConfiguration)
        : base(resourceConfiguration)
    {
    }

    internal DisEmulatorConfiguration(DisEmulatorConfiguration oldValue, DisEmulatorConfiguration newValue)
        : base(oldValue, newValue)
    {
        Scenario = newValue.Scenario ?? oldValue.Scenario;
        PolicyStatements = BuildConfiguration.Combine(oldValue.PolicyStatements, newValue.PolicyStatements);
    }

    /// <summary>Bytes, so that the emulator and not this library judges a file's encoding.</summary>
    internal byte[]? Scenario { get; }

    internal IEnumerable<string>? PolicyStatements { get; }
}
