using DotNet.Testcontainers.Containers;

namespace DisEmulator.Testcontainers;

/// <summary>The emulator in a container. Its methods need it to be started.</summary>
public sealed class DisEmulatorContainer : DockerContainer
{
    internal DisEmulatorContainer(DisEmulatorConfiguration configuration)
        : base(configuration) => AdminToken = configuration.Environments[DisEmulatorBuilder.AdminTokenVariable];

    /// <summary>Opens the console and the control API. <see cref="GetControlClient"/> sends it already.</summary>
    public string AdminToken { get; }

    /// <summary>The endpoint of every service, as the test's machine reaches it.</summary>
    public Uri GetEndpoint() => new UriBuilder(Uri.UriSchemeHttp, Hostname, GetMappedPublicPort(DisEmulatorBuilder.DisEmulatorPort)).Uri;

    /// <summary>Decisions, faults, the clock and the rest of the control API. After a restart, get another: the port may have changed.</summary>
    public ControlClient GetControlClient() => new(GetEndpoint(), AdminToken);

    /// <inheritdoc cref="ControlClient.GetCredentialsAsync" />
    public Task<UserCredentials> GetCredentialsAsync(string? user = null, CancellationToken cancellationToken = default) =>
        GetControlClient().GetCredentialsAsync(user, cancellationToken);

    /// <inheritdoc cref="ControlClient.GetResourceCredentialsAsync" />
    public Task<ResourceCredentials> GetResourceCredentialsAsync(string principal, CancellationToken cancellationToken = default) =>
        GetControlClient().GetResourceCredentialsAsync(principal, cancellationToken);
}
