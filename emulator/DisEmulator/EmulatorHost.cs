using DisEmulator.Hosting;
using DisEmulator.SeedData;
using DisEmulator.Store;

namespace DisEmulator;

/// <summary>
/// The emulator inside this process, on a free loopback port, in memory and with a temporary directory. Several can run
/// side by side: they share nothing.
/// </summary>
public sealed class EmulatorHost : IAsyncDisposable
{
    private readonly Server _server;
    private readonly Lazy<Task> _stop;

    private EmulatorHost(Server server, DirectoryInfo folder)
    {
        _server = server;
        Control = new ControlClient(server.Endpoint);

        // On the thread pool, so that a test framework's synchronization context never holds up the server.
        _stop = new(() => Task.Run(async () =>
        {
            await server.DisposeAsync();
            folder.Delete(recursive: true);
        }));
    }

    /// <summary>The endpoint of every service, such as <c>http://127.0.0.1:49152</c>.</summary>
    public Uri Endpoint => _server.Endpoint;

    /// <summary>The path of an OCI config file with a profile for each of the scenario's users.</summary>
    public string ConfigFile => _server.Cloud.Data.ConfigFile;

    /// <summary>Credentials, decisions, faults, the clock and the rest of the control API.</summary>
    public ControlClient Control { get; }

    /// <summary>Returns once the scenario is applied and calls are answered.</summary>
    /// <exception cref="EmulatorException">The scenario has mistakes, or the emulator cannot start.</exception>
    public static Task<EmulatorHost> StartAsync(EmulatorOptions? options = null, CancellationToken cancellationToken = default) => Task.Run(
        async () =>
        {
            var settings = SettingsOf(options ?? new EmulatorOptions());
            var folder = PrivateFiles.TemporaryFolder("dis-emulator-");
            try
            {
                return new EmulatorHost(await Server.StartAsync(settings with { DataDirectory = folder.FullName }, cancellationToken), folder);
            }
            catch
            {
                folder.Delete(recursive: true);
                throw;
            }
        },
        cancellationToken);

    /// <summary>Stops the emulator and removes its directory.</summary>
    public ValueTask DisposeAsync() => new(_stop.Value);

    private static ServerOptions SettingsOf(EmulatorOptions options) => new()
    {
        Port = 0,
        IsInMemory = true,
        Scenario = ScenarioOf(options),
        Mode = options.Mode,
        Auth = options.Auth,
        Pace = options.Pace,
        Rows = options.Rows,
        Upstream = options.Upstream is null || Addresses.IsOrigin(options.Upstream)
            ? options.Upstream
            : throw new ArgumentException("Upstream must be an http or https address without a path.", nameof(options)),
        AllowedHosts = [.. options.AllowedHosts],
        Log = options.Log ?? TextWriter.Null,
    };

    private static Scenario? ScenarioOf(EmulatorOptions options)
    {
        var added = options.PolicyStatements.Count > 0 ? new AddedPolicy(string.Join('\n', options.PolicyStatements), nameof(options.PolicyStatements)) : null;
        try
        {
            return (options.Scenario, options.ScenarioFile) switch
            {
                (null, null) => added is null ? null : BuiltInScenario.Load(added),
                ({ } text, null) => ScenarioReader.ReadText(text, nameof(options.Scenario), added),
                (null, { } file) => ScenarioReader.ReadFile(file, added),
                _ => throw new ArgumentException("Give Scenario or ScenarioFile, not both.", nameof(options)),
            };
        }
        catch (ScenarioException mistakes)
        {
            throw new EmulatorException(mistakes.Message, mistakes);
        }
    }
}
