using System.Security.Cryptography;
using System.Text;
using Docker.DotNet.Models;
using DotNet.Testcontainers;
using DotNet.Testcontainers.Builders;
using DotNet.Testcontainers.Configurations;
using DotNet.Testcontainers.Images;

namespace DisEmulator.Testcontainers;

/// <summary>
/// Configures a <see cref="DisEmulatorContainer"/>. By default it serves the built-in scenario from memory, on a random
/// port and with a random admin token. Any other flag of <c>serve</c> is an environment variable.
/// </summary>
public sealed class DisEmulatorBuilder : ContainerBuilder<DisEmulatorBuilder, DisEmulatorContainer, DisEmulatorConfiguration>
{
    /// <summary>The port inside the container.</summary>
    public const ushort DisEmulatorPort = 8430;

    /// <summary>Where the scenario lies in the container. Map the policy files that it names into this directory.</summary>
    public const string ScenarioDirectory = "/scenario/";

    internal const string AdminTokenVariable = "DIS_EMULATOR_ADMIN_TOKEN";

    /// <summary>Starts from an image's name.</summary>
    /// <param name="image">Such as "dis-emulator", which <c>make image</c> builds.</param>
    public DisEmulatorBuilder(string image)
        : this(new DockerImage(image))
    {
    }

    /// <summary>Starts from an image.</summary>
    public DisEmulatorBuilder(IImage image)
        : this(new DisEmulatorConfiguration()) => DockerResourceConfiguration = Init().WithImage(image).DockerResourceConfiguration;

    private DisEmulatorBuilder(DisEmulatorConfiguration resourceConfiguration)
        : base(resourceConfiguration) => DockerResourceConfiguration = resourceConfiguration;

    /// <inheritdoc />
    protected override DisEmulatorConfiguration DockerResourceConfiguration { get; }

    /// <summary>Serves this scenario, in YAML or JSON, in place of the built-in one.</summary>
    public DisEmulatorBuilder WithScenario(string scenario) => With(new(scenario: Encoding.UTF8.GetBytes(scenario)));

    /// <summary>Serves the scenario in this file of the test's machine, which is read at once.</summary>
    public DisEmulatorBuilder WithScenarioFile(string path) => With(new(scenario: File.ReadAllBytes(path)));

    /// <summary>Adds statements to the root of the scenario's first tenancy. They may use its placeholders, and outlast a reset.</summary>
    public DisEmulatorBuilder WithPolicyStatements(params IEnumerable<string> statements) => With(new(policyStatements: [.. statements]));

    /// <summary>Sets what happens to a call that the policies refuse.</summary>
    public DisEmulatorBuilder WithMode(Mode mode) => WithEnvironment("DIS_EMULATOR_MODE", mode.ToString());

    /// <summary>Sets how the emulator learns who is calling.</summary>
    public DisEmulatorBuilder WithAuth(Auth auth) => WithEnvironment("DIS_EMULATOR_AUTH", auth.ToString());

    /// <summary>Sets how long work takes.</summary>
    public DisEmulatorBuilder WithPace(Pace pace) => WithEnvironment("DIS_EMULATOR_PACE", pace.ToString());

    /// <summary>Sets whether runs move rows, and what becomes of one whose rows the emulator cannot move.</summary>
    public DisEmulatorBuilder WithRows(RowMode rows) => WithEnvironment("DIS_EMULATOR_ROWS", rows.ToString());

    /// <summary>Replaces the random admin token. A container that is to be reused needs a fixed one.</summary>
    public DisEmulatorBuilder WithAdminToken(string token) => WithEnvironment(AdminTokenVariable, token);

    /// <inheritdoc />
    public override DisEmulatorContainer Build()
    {
        Validate();
        var configuration = DockerResourceConfiguration;
        var statements = string.Join('\n', configuration.PolicyStatements ?? []);
        var builder = WithFile("DIS_EMULATOR_SCENARIO", "scenario.yaml", configuration.Scenario)
            .WithFile("DIS_EMULATOR_POLICY", "added-statements.txt", statements.Length > 0 ? Encoding.UTF8.GetBytes(statements) : null);

        // Not in Init, where every container of one builder would share it.
        var hasToken = configuration.Environments.ContainsKey(AdminTokenVariable);
        return new((hasToken ? builder : builder.WithAdminToken(RandomNumberGenerator.GetHexString(40, lowercase: true))).DockerResourceConfiguration);
    }

    /// <inheritdoc />
    protected override DisEmulatorBuilder Init() => base.Init()
        .WithPortBinding(DisEmulatorPort, assignRandomHostPort: true)
        .WithEnvironment("DIS_EMULATOR_IN_MEMORY", "true")
        .WithConnectionStringProvider(() => new DisEmulatorConnectionStringProvider())
        .WithWaitStrategy(Wait.ForUnixContainer().UntilHttpRequestIsSucceeded(
            request => request.ForPath("/_emulator/health").ForPort(DisEmulatorPort),
            wait => wait.WithInterval(TimeSpan.FromMilliseconds(100))));

    /// <inheritdoc />
    protected override void Validate()
    {
        base.Validate();
        if (DockerResourceConfiguration.Environments.TryGetValue(AdminTokenVariable, out var token))
        {
            _ = Guard.Argument(token, "AdminToken").NotNull().NotEmpty();
        }
        else if (DockerResourceConfiguration.Reuse == true)
        {
            throw new ArgumentException("A container with a random admin token is never found again. Call WithAdminToken along with WithReuse.");
        }
    }

    /// <inheritdoc />
    protected override DisEmulatorBuilder Clone(IResourceConfiguration<CreateContainerParameters> resourceConfiguration) => With(new(resourceConfiguration));

    /// <inheritdoc />
    protected override DisEmulatorBuilder Clone(IContainerConfiguration resourceConfiguration) => With(new(resourceConfiguration));

    /// <inheritdoc />
    protected override DisEmulatorBuilder Merge(DisEmulatorConfiguration oldValue, DisEmulatorConfiguration newValue) =>
        new(new DisEmulatorConfiguration(oldValue, newValue));

    private DisEmulatorBuilder With(DisEmulatorConfiguration change) => Merge(DockerResourceConfiguration, change);

    // The label keeps a container with other content from being reused.
    private DisEmulatorBuilder WithFile(string variable, string name, byte[]? content) => content is null
        ? this
        : WithResourceMapping(content, FilePath.Of(ScenarioDirectory + name))
            .WithEnvironment(variable, ScenarioDirectory + name)
            .WithLabel($"dis-emulator.{name}.sha256", Convert.ToHexStringLower(SHA256.HashData(content)));
}
